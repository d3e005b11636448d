// Package given tells what a class was given from what its students wrote. It
// looks at the whole class at once, and marks in each document the starters,
// supplied files, frameworks and set texts, so that later stages leave them out.
//
// One idea runs through it. What was handed out stands beside its holders' own
// work, while a copy stands in place of it. So only a student with work of their
// own is a witness that something was given, and a ring is no witness for itself.
// Where the witnesses are too few to be sure, the material is a question.
package given

import (
	"context"

	"simil/internal/base/memo"
	"simil/internal/read/document"
)

// A Material is something that is not counted as its holders' own work.
type Material struct {
	// ID names it in an answer: a file's name, or a code for a passage.
	ID string
	// Files are the names of its files. A passage has a Sample of its text instead.
	Files  []string
	Sample string
	// Why says what it was taken for, as in "a database dump".
	Why string
	// Asked is set if the files cannot tell whether it was handed out or copied.
	Asked bool
	// Same is set if its files are the same in all who hold them.
	Same bool
	// Holders are places among the submissions of the class, ascending.
	Holders []int32
}

// Options are the user's word on what was given.
type Options struct {
	// Off leaves only the templates.
	Off bool
	// Handouts and Work answer questions, by the ID of their material.
	Handouts, Work []string
}

// Input is the submissions of a run.
type Input struct {
	Class, Old, Templates []document.Submission
	// LeftOut counts the submissions in which a file or folder of some name, in
	// lower case, was not read.
	LeftOut map[string]int
	// Memo, if not nil, keeps what was marked in a large archive.
	Memo memo.Store
}

// A Result is what was found.
type Result struct {
	// Materials have the questions first, and then those with the most holders.
	Materials []Material
	// Widespread is the number of lines of a passage that most of the class has in
	// some form, and that nothing shows to be given. It may be a leak.
	Widespread int
	// Unanswered are the answers that fit no material.
	Unanswered []string
}

// Find sets Given and Project in the documents of the class and of the old work,
// which it replaces by copies.
func Find(ctx context.Context, in Input, opts Options, workers int) (*Result, error) {
	c := newClass(ctx, in, opts, workers)
	if opts.Off && len(in.Templates) == 0 {
		return &Result{Unanswered: c.unanswered()}, nil
	}
	c.findKnownFiles()
	c.readTexts()
	c.findTemplates()
	result := &Result{}
	if !opts.Off {
		c.findKnownPassages()
		c.countHolders()
		c.findSuppliedFiles()
		c.findPassages()
		c.findUntouched()
		result.Widespread = c.widespread()
	}
	result.Materials = c.gather()
	result.Unanswered = c.unanswered()
	c.markOld()
	c.writeMarks()
	return result, ctx.Err()
}
