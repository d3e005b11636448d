package main

import (
	"context"
	"errors"
	"flag"
	"io"
	"strings"

	"simil/internal/bench/codectable"
)

func runCodecs(ctx context.Context, args []string) error {
	flags := flag.NewFlagSet("codecs", flag.ExitOnError)
	binary, write := similFlag(flags), writeFlag(flags)
	// Every codec scans each set, so the large ones must be asked for.
	sets := flags.String("sets", "irplag conplag soco shortanswers", "scan these labelled `sets`")
	flags.Parse(args)
	if flags.NArg() != 1 {
		return errors.New("usage: bench codecs [flags] CORPORA")
	}
	return withSimil(ctx, *binary, func(simil string) error {
		options := codectable.Options{Corpora: flags.Arg(0), Simil: simil, Sets: strings.Fields(*sets)}
		return printAndRecord(*write, func(w io.Writer) error { return codectable.Write(ctx, w, options) })
	})
}
