package parts

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"
	"unicode"

	"simil/internal/base/message"
	"simil/internal/read/document"
	"simil/internal/read/filename"
)

// A Rule is the user's word on parts. The zero Rule finds them unasked.
type Rule struct {
	none, names, columns bool
	patterns             []string
}

// None is the rule that a class has one task.
var None = Rule{none: true}

// ByColumn returns the rule for a table of answers, whose files are named by their
// columns. The user's own rule stands.
func (r Rule) ByColumn() Rule {
	if r.none || r.names || len(r.patterns) > 0 {
		return r
	}
	return Rule{names: true, columns: true}
}

// ParseRule reads auto, none, names, or patterns with commas between them.
func ParseRule(text string) (Rule, error) {
	switch text {
	case "", "auto":
		return Rule{}, nil
	case "none":
		return None, nil
	case "names":
		return Rule{names: true}, nil
	}
	var rule Rule
	for pattern := range strings.SplitSeq(text, ",") {
		pattern = strings.TrimSpace(pattern)
		if _, err := path.Match(pattern, ""); err != nil || pattern == "" {
			return rule, message.Usage("give auto, none, names, or a pattern for each part, as in 'ex1*,ex2*'", "--parts: %q is no pattern", pattern)
		}
		rule.patterns = append(rule.patterns, pattern)
	}
	return rule, nil
}

// matches reports whether a pattern fits a path, or any name along it.
func matches(pattern, file string) bool {
	pattern, file = strings.ToLower(pattern), strings.ToLower(file)
	return slices.ContainsFunc(append(strings.Split(file, "/"), file, filename.Stem(path.Base(file))), func(name string) bool {
		fits, _ := path.Match(pattern, name)
		return fits
	})
}

func (f *finder) byRule(rule Rule) (*Plan, error) {
	plan := &Plan{Shape: Sheet, By: "--parts"}
	if rule.columns {
		plan.By = "columns"
	}
	if rule.names {
		if plan.Parts, _ = f.byName(f.files(), 2); len(plan.Parts) == 0 {
			return nil, message.WithHint(fmt.Errorf("--parts names: no two submissions have a file of the same name"), "leave --parts out to find them by content")
		}
	}
	files := f.files()
	for _, pattern := range rule.patterns {
		part := Part{Name: pattern}
		files = slices.DeleteFunc(files, func(p Piece) bool {
			fits := matches(pattern, f.path(p))
			if fits {
				part.Pieces = append(part.Pieces, p)
			}
			return fits
		})
		if len(part.Pieces) == 0 {
			return nil, message.WithHint(fmt.Errorf("--parts: no file is named like %s", pattern), "give auto, none, names, or patterns; --list shows the files")
		}
		plan.Parts = append(plan.Parts, part)
	}
	for k := range plan.Parts {
		plan.Parts[k].Pieces = merged(plan.Parts[k].Pieces)
	}
	plan.Parts = f.withRest(plan.Parts, nil)
	return plan, nil
}

// files returns each document as a piece.
func (f *finder) files() (pieces []Piece) {
	for i, s := range f.class {
		for k, d := range s.Documents {
			if d.Kind != document.Samples && !d.IsGiven() {
				pieces = append(pieces, Piece{i, []Slice{{k, 0, len(d.Text)}}})
			}
		}
	}
	return pieces
}

func (f *finder) path(p Piece) string {
	return f.class[p.Submission].Documents[p.Slices[0].Document].Path
}

// nameOf returns what a piece is called, as others may call theirs: the folder
// or file that has an exercise's name, or else its first file. A cutting of a
// file has no name.
func (f *finder) nameOf(p Piece) string {
	if s := p.Slices[0]; s.End-s.Start < len(f.class[p.Submission].Documents[s.Document].Text) {
		return ""
	}
	steps := strings.Split(f.path(p), "/")
	name := steps[len(steps)-1]
	for _, step := range slices.Backward(steps) {
		if filename.NamesExercise(step) {
			name = step
			break
		}
	}
	var plain []rune
	for _, r := range strings.ToLower(filename.Stem(name)) {
		leadingZero := r == '0' && (len(plain) == 0 || !unicode.IsDigit(plain[len(plain)-1]))
		if unicode.IsLetter(r) || unicode.IsDigit(r) && !leadingZero {
			plain = append(plain, r)
		}
	}
	return string(plain)
}

// byName makes a part of each name that enough of the class have, and returns
// the other pieces too.
func (f *finder) byName(pieces []Piece, enough int) (parts []Part, rest []Piece) {
	names, holders, latest := make([]string, len(pieces)), map[string]int{}, map[string]int{}
	for k, p := range pieces {
		// One student against old work has no class to agree with.
		if names[k] = f.nameOf(p); latest[names[k]] != p.Submission+1 && (p.Submission < f.current || f.current < fewestDoers) {
			holders[names[k]]++
			latest[names[k]] = p.Submission + 1
		}
	}
	named := map[string][]Piece{}
	for k, p := range pieces {
		if name := names[k]; name != "" && holders[name] >= enough {
			named[name] = append(named[name], p)
		} else {
			rest = append(rest, p)
		}
	}
	for _, name := range slices.SortedFunc(maps.Keys(named), compareNames) {
		parts = append(parts, Part{Name: name, Pieces: named[name]})
	}
	return parts, rest
}

// shortestAside is in bytes. A shorter file, such as a class with two fields, is
// the same in honest projects.
const shortestAside = 400

// fileAsides returns the files of projects, so that a copied one is found
// however much lies beside it.
func (f *finder) fileAsides() []Part {
	if !slices.ContainsFunc(f.class[:f.current], func(s Submission) bool { return len(s.Documents) > 1 }) {
		return nil
	}
	return f.asides(f.files())
}

// asides gathers files by name. One with a name of its own is also held against
// those that it is most like.
func (f *finder) asides(files []Piece) []Part {
	files = slices.DeleteFunc(files, func(p Piece) bool {
		return p.size() < shortestAside || f.class[p.Submission].Documents[p.Slices[0].Document].Kind == document.Bytes
	})
	slices.SortStableFunc(files, bySubmission)
	parts, rest := f.byName(files, fewestDoers)
	if len(parts) > 0 && len(rest) > 0 {
		space := f.newSpace(files)
		f.deal(parts, space.centres(space.groupsBy(parts, f.nameOf)), rest)
	}
	if len(rest) > 1 {
		parts = append(parts, Part{Name: "other files", Pieces: rest})
	}
	for k := range parts {
		parts[k].Aside = true
		slices.SortStableFunc(parts[k].Pieces, bySubmission)
	}
	return parts
}
