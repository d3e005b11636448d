package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"

	"simil/internal/bench/labelled"
	"simil/internal/bench/page"
)

func runAccuracy(ctx context.Context, args []string) error {
	flags := flag.NewFlagSet("accuracy", flag.ExitOnError)
	binary, write := similFlag(flags), writeFlag(flags)
	check := flags.String("check", "", "fail if the table differs from the one in this Markdown `file`")
	command := flags.String("run", "scan --all", "give simil this `command` and flags")
	tasksFlag := flags.String("tasks", "all", "give a row to each of these `halves` of a set: all, tuning, held-out")
	keep := flags.String("keep", "", "save each scan in this `folder`, as SET/TASK/submissions.csv")
	flags.Parse(args)
	if flags.NArg() == 0 {
		return errors.New("usage: bench accuracy [flags] CORPORA [SET...]")
	}
	sets := flags.Args()[1:]
	if len(sets) > 0 && *write+*check != "" {
		return errors.New("-write and -check are for the table of all the sets")
	}
	halves, err := parseHalves(*tasksFlag)
	if err != nil {
		return err
	}
	tasks, err := labelled.Tasks(flags.Arg(0), sets)
	if err != nil {
		return err
	}
	tasks = slices.DeleteFunc(tasks, func(t labelled.Task) bool { return !slices.ContainsFunc(halves, t.In) })
	return withSimil(ctx, *binary, func(simil string) error {
		detect := labelled.Command(ctx, simil, strings.Fields(*command)...)
		if *keep != "" {
			detect = detect.Keeping(*keep)
		}
		outcomes, err := labelled.Score(ctx, tasks, detect)
		if err != nil {
			return err
		}
		table := labelled.Table(outcomes, halves)
		fmt.Print(table)
		if *check != "" {
			if err := page.Check(*check, table); err != nil {
				return err
			}
		}
		return record(*write, table)
	})
}

func parseHalves(list string) (halves []labelled.Half, err error) {
	for word := range strings.SplitSeq(list, ",") {
		half := labelled.Half(word)
		if !slices.Contains([]labelled.Half{labelled.All, labelled.Tuning, labelled.HeldOut}, half) {
			return nil, fmt.Errorf("-tasks takes all, tuning and held-out, with commas between them, not %q", word)
		}
		halves = append(halves, half)
	}
	return halves, nil
}
