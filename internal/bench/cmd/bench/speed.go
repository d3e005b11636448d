package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"simil/internal/bench/speed"
)

func runSpeed(ctx context.Context, args []string) error {
	var options speed.Options
	flags := flag.NewFlagSet("speed", flag.ExitOnError)
	binary, write := similFlag(flags), writeFlag(flags)
	sets := flags.String("sets", "", "measure recall on only these labelled `sets`")
	flags.StringVar(&options.Dolos, "dolos", os.Getenv("SIMIL_DOLOS"), "the `folder` that internal/bench/dolos/setup.sh filled")
	flags.StringVar(&options.Release, "release", "", "the `binary` of an earlier release, to time beside this one")
	flags.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: bench speed [flags] CORPORA [CASE...]\ncases:", strings.Join(speed.Names(), " "))
		flags.PrintDefaults()
	}
	flags.Parse(args)
	if flags.NArg() == 0 {
		flags.Usage()
		return errors.New("name the folder of unpacked corpora")
	}
	options.Corpora, options.Cases, options.Log = flags.Arg(0), flags.Args()[1:], os.Stderr
	options.Sets = strings.Fields(*sets)
	if *write != "" && len(options.Cases)+len(options.Sets) > 0 {
		return errors.New("-write is for the table of all the cases and sets")
	}
	return withSimil(ctx, *binary, func(simil string) error {
		options.Simil = simil
		return printAndRecord(*write, func(w io.Writer) error { return speed.Run(ctx, w, options) })
	})
}
