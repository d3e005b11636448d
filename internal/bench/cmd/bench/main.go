// Bench measures the figures that the documentation quotes, and checks the
// promises that it makes. Run it from the root of the repository:
//
//	go run ./internal/bench/cmd/bench SUBCOMMAND [flags] FOLDER
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
)

// A subcommand is given the arguments that follow its name.
type subcommand struct {
	name, summary string
	run           func(ctx context.Context, args []string) error
}

func subcommands() []subcommand {
	return []subcommand{
		{"accuracy", "score the ranking and the flags on labelled corpora", runAccuracy},
		{"fit", "fit the judge's models, and cross-validate them", runFit},
		{"speed", "time simil beside SIM, Dolos and Mash", runSpeed},
		{"codecs", "tabulate each codec's ratio, speed and accuracy", runCodecs},
		{"figures", "rank copied pictures beside a perceptual hash", runFigures},
		{"promises", "check that all of a release is still there", runPromises},
	}
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	for _, s := range subcommands() {
		if len(os.Args) > 1 && os.Args[1] == s.name {
			if err := s.run(ctx, os.Args[2:]); err != nil {
				fmt.Fprintln(os.Stderr, "bench:", err)
				os.Exit(1)
			}
			return
		}
	}
	fmt.Fprintln(os.Stderr, "usage: bench SUBCOMMAND [flags] FOLDER")
	for _, s := range subcommands() {
		fmt.Fprintf(os.Stderr, "  %-10s %s\n", s.name, s.summary)
	}
	os.Exit(2)
}
