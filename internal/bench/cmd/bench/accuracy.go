package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"strings"

	"simil/internal/bench/labelled"
	"simil/internal/bench/page"
)

func runAccuracy(ctx context.Context, args []string) error {
	flags := flag.NewFlagSet("accuracy", flag.ExitOnError)
	binary, write := similFlag(flags), writeFlag(flags)
	check := flags.String("check", "", "fail if the table differs from the one in this Markdown `file`")
	command := flags.String("run", "scan --all", "give simil this `command` and flags")
	keep := flags.String("keep", "", "save each scan in this `folder`, as SET/TASK/submissions.csv")
	flags.Parse(args)
	if flags.NArg() == 0 {
		return errors.New("usage: bench accuracy [flags] CORPORA [SET...]")
	}
	sets := flags.Args()[1:]
	if len(sets) > 0 && *write+*check != "" {
		return errors.New("-write and -check are for the table of all the sets")
	}
	tasks, err := labelled.Tasks(flags.Arg(0), sets)
	if err != nil {
		return err
	}
	return withSimil(ctx, *binary, func(simil string) error {
		detect := labelled.Command(ctx, simil, strings.Fields(*command)...)
		if *keep != "" {
			detect = detect.Keeping(*keep)
		}
		outcomes, err := labelled.Score(ctx, tasks, detect)
		if err != nil {
			return err
		}
		table := labelled.Table(outcomes)
		fmt.Print(table)
		if *check != "" {
			if err := page.Check(*check, table); err != nil {
				return err
			}
		}
		return record(*write, table)
	})
}
