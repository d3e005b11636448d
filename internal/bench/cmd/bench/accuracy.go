package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"io"
	"os"

	"simil/internal/bench/codectable"
	"simil/internal/bench/labelled"
)

func runAccuracy(ctx context.Context, args []string) error {
	flags := flag.NewFlagSet("accuracy", flag.ExitOnError)
	write := flags.String("write", "", "also replace the table in this Markdown `file`")
	check := flags.String("check", "", "fail if a figure is lower than in this Markdown `file`")
	flags.Parse(args)
	if flags.NArg() != 1 {
		return errors.New("usage: bench accuracy [-write FILE] [-check FILE] CORPORA")
	}
	var table bytes.Buffer
	err := withSimil(ctx, func(simil string) error {
		return labelled.WriteTable(io.MultiWriter(os.Stdout, &table), flags.Arg(0), labelled.Scanner(ctx, simil))
	})
	if err == nil && *check != "" {
		var recorded []byte
		if recorded, err = os.ReadFile(*check); err == nil {
			err = labelled.Drops(table.String(), string(recorded))
		}
	}
	if err != nil || *write == "" {
		return err
	}
	return codectable.Replace(*write, table.Bytes())
}
