package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"

	"simil/internal/bench/fit"
	"simil/internal/bench/labelled"
)

func runFit(ctx context.Context, args []string) error {
	flags := flag.NewFlagSet("fit", flag.ExitOnError)
	output, write := flags.String("o", "internal/weigh/judge/fitted.go", "write the models to this Go `file`"), writeFlag(flags)
	flags.Parse(args)
	if flags.NArg() != 1 {
		return errors.New("usage: bench fit [flags] CORPORA")
	}
	tasks, err := labelled.Tasks(flags.Arg(0), nil)
	if err != nil {
		return err
	}
	samples, err := fit.Gather(ctx, flags.Arg(0), tasks)
	if err != nil {
		return err
	}
	models, err := fit.Run(ctx, tasks, samples)
	if err != nil {
		return err
	}
	source, err := models.Source()
	if err == nil {
		err = os.WriteFile(*output, source, 0o666)
	}
	if err != nil {
		return err
	}
	byTask, err := labelled.Score(ctx, tasks, models.ByTask(ctx))
	if err != nil {
		return err
	}
	bySource, err := labelled.Score(ctx, tasks, models.BySource(ctx))
	if err != nil {
		return err
	}
	table := labelled.CrossTable(byTask, bySource)
	fmt.Print(table)
	return record(*write, table)
}
