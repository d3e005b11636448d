package main

import (
	"context"
	"flag"
	"fmt"
	"os"

	"simil/internal/bench/pictures"
)

func runFigures(ctx context.Context, args []string) error {
	flags := flag.NewFlagSet("figures", flag.ExitOnError)
	flags.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: bench figures [PHOTOGRAPH...]\nThe default is those of Debian's python3-skimage.")
	}
	flags.Parse(args)
	paths := flags.Args()
	if len(paths) == 0 {
		paths = pictures.Skimage()
	}
	return pictures.Run(ctx, os.Stdout, paths)
}
