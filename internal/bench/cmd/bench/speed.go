package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"strings"

	"simil/internal/bench/speed"
)

func runSpeed(ctx context.Context, args []string) error {
	var options speed.Options
	flags := flag.NewFlagSet("speed", flag.ExitOnError)
	flags.StringVar(&options.Simil, "simil", "", "time this `binary` instead of building one")
	flags.StringVar(&options.Dolos, "dolos", os.Getenv("SIMIL_DOLOS"), "the `folder` that internal/bench/dolos/setup.sh filled")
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
	run := func(simil string) error {
		options.Simil = simil
		return speed.Run(ctx, os.Stdout, options)
	}
	if options.Simil != "" {
		return run(options.Simil)
	}
	return withSimil(ctx, run)
}
