package scan

import (
	"fmt"
	"slices"
	"strings"

	"simil/internal/weigh/judge"
)

// A Crowd is students who hand in one solution, and share too little else for a flag.
type Crowd struct {
	// Task is its name, or "" if the class has only one.
	Task string
	// Members are places among the submissions, ascending.
	Members []int32
}

// remark says what the reader must know of the class as a whole.
func (r *Result) remark(ranking *judge.Ranking) {
	var small []string
	for k, part := range ranking.Parts {
		if r.Kinds = append(r.Kinds, part.Kind()); part.Aside {
			continue
		}
		name := ""
		if k < len(r.Parts.Tasks) {
			name = r.Parts.Tasks[k].Name
		}
		if part.TooSmall() {
			small = append(small, name)
		}
		for _, members := range part.Crowds {
			r.Crowds = append(r.Crowds, Crowd{name, members})
		}
	}
	slices.SortStableFunc(r.Crowds, func(a, b Crowd) int { return len(b.Members) - len(a.Members) })
	if len(small) > 0 && !r.Settings.Fixed {
		subject := "This task is"
		if len(small) > 1 {
			subject = strings.Join(small, ", ") + " are"
		} else if small[0] != "" {
			subject = small[0] + " is"
		}
		r.Cautions = append(r.Cautions, subject+" too small to tell copying from chance: honest students write much the same, "+
			"so a copy with new names may pass, and a flag means less than usual.")
	}
	if ranking.Abridged {
		r.Notes = append(r.Notes, fmt.Sprintf("So many submissions are identical that they make over %d pairs. "+
			"Each is listed with one of the others; --all lists every pair.", judge.MostTwinPairs))
	}
}
