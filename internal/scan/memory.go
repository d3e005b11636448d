package scan

import (
	"fmt"
	"slices"

	"simil/internal/weigh/figures"
)

// A Memory keeps what was read from one run to the next, so that a correction need
// not wait for the files. The zero value is empty. It serves one run at a time.
type Memory struct {
	// options are those that the readings were made with.
	options  string
	readings map[string]remembered
}

type remembered struct {
	Reading
	held  [][]figures.Figure
	works bool
}

// recall returns a copy of what read gave for this key before, or else calls it.
func (r *reader) recall(key string, read func() (*Reading, error)) (*Reading, error) {
	m := r.Memory
	if m == nil {
		return read()
	}
	if options := fmt.Sprintf("%q", []any{r.Find.Layout, r.Find.Owner, r.Find.Include, r.Find.Exclude, r.Read.Language}); m.options != options {
		*m = Memory{options, map[string]remembered{}}
	}
	kept, known := m.readings[key]
	if known {
		r.held, r.works, r.settled = append(r.held, kept.held...), kept.works, true
	} else {
		before := len(r.held)
		class, err := read()
		if err != nil {
			return nil, err
		}
		kept = remembered{*class, slices.Clone(r.held[before:]), r.works}
		m.readings[key] = kept
	}
	// Later steps write to the submissions and their documents.
	kept.Submissions, kept.Skipped = slices.Clone(kept.Submissions), slices.Clone(kept.Skipped)
	for i := range kept.Submissions {
		kept.Submissions[i].Documents = slices.Clone(kept.Submissions[i].Documents)
	}
	return &kept.Reading, nil
}
