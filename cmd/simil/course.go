package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"simil/internal/course"
	"simil/internal/show/report"
)

func courseCommand() *cli.Command {
	return &cli.Command{
		Name:      "course",
		Usage:     "add up the evidence of a term's assignments, student by student",
		ArgsUsage: "PATH...",
		Description: describe(`PATH is a folder or archive of assignments; of several, each is one assignment.
An assignment may be in any layout, with a folder called template or old beside
its students. A pair who are a little too close every week stand out, and one
chance likeness does not. A score is a reason to look, never a verdict.`,
			"simil course fixtures/term",
			"simil course fixtures/term --html term.html"),
		Flags:  slices.Concat(classFlags(), measureFlags("lza"), inputFlags()),
		Action: runCourse,
	}
}

func runCourse(c *cli.Context) error {
	settings, err := scanSettings(c)
	if err != nil {
		return err
	}
	request, outputs, err := scanRequest(c, settings)
	if err != nil {
		return err
	}
	do := course.Run
	if c.Bool("list") {
		do = course.List
	}
	result, err := do(c.Context, request)
	if err != nil {
		return err
	}
	return outputs.WriteTerm(c.Context, report.OfTerm(result), c.Bool("list"))
}
