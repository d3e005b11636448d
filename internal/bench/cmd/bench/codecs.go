package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"io"
	"os"
	"strings"

	"simil/internal/bench/codectable"
)

func runCodecs(ctx context.Context, args []string) error {
	flags := flag.NewFlagSet("codecs", flag.ExitOnError)
	document := flags.String("write", "", "also replace the table in this Markdown `file`")
	// homework has far more pairs than the others together, so it must be asked for.
	sets := flags.String("sets", "irplag conplag soco shortanswers", "scan these labelled `sets`")
	flags.Parse(args)
	if flags.NArg() != 1 {
		return errors.New("usage: bench codecs [-write FILE] [-sets 'SET...'] CORPORA")
	}
	var table bytes.Buffer
	err := withSimil(ctx, func(simil string) error {
		options := codectable.Options{Corpora: flags.Arg(0), Simil: simil, Sets: strings.Fields(*sets)}
		return codectable.Write(ctx, io.MultiWriter(os.Stdout, &table), options)
	})
	if err != nil || *document == "" {
		return err
	}
	return codectable.Replace(*document, table.Bytes())
}
