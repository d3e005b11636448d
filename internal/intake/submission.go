// Package intake turns paths, archives and course-platform downloads into
// named submissions. It never writes to its input.
package intake

import (
	"slices"
	"strings"
)

// A File is one file of a submission.
type File struct {
	// Path leads from the submission to the file, with forward slashes.
	Path string
	Data []byte
	// Origin is where the file was found, through any archives.
	Origin string
	// Glob is the one of Options.Include that asked for the file, if any.
	Glob string
}

// Identity says whose work a submission is.
type Identity struct {
	// Name is readable, and unique within a class.
	Name string
	// Path is where the submission was found.
	Path string
	// Owner is equal for the attempts of one student or team, and only then.
	Owner string
	// Aliases are the names, ids, logins and addresses known for the owner.
	Aliases []string
}

// A Submission is the work that is compared as one unit.
type Submission struct {
	Identity
	// Files are in order of path.
	Files []File
}

// A Skip is a file or a submission that was left out, and why.
type Skip struct {
	Path   string
	Reason string
	// Submission is the name of the submission it belongs to, if any.
	Submission string
	// Whole is set when nothing of that submission could be read.
	Whole bool
}

// Cause returns the reason without its details and advice, for counting.
func (s Skip) Cause() string {
	if end := strings.IndexAny(s.Reason, ":;,("); end > 0 {
		return strings.TrimSpace(s.Reason[:end])
	}
	return s.Reason
}

// A Download is a class as it was found.
type Download struct {
	// Submissions are in order of name. Each has at least one file.
	Submissions []Submission
	// Skipped is in order of path.
	Skipped []Skip
	// Layout names the arrangement that was found.
	Layout string
	// Notes tell the user of a reading of the input that may not be the one
	// they meant.
	Notes []string
}

// SortSkips puts skips in order of path.
func SortSkips(skips []Skip) {
	slices.SortStableFunc(skips, func(a, b Skip) int { return strings.Compare(a.Path, b.Path) })
}

// NothingRead returns the skips of a submission of which nothing could be read,
// with one of them marked Whole.
func NothingRead(id Identity, skips []Skip) []Skip {
	whole := Skip{Path: id.Path, Submission: id.Name, Whole: true}
	switch {
	case len(skips) == 0:
		whole.Reason = "it holds no files"
	case len(skips) == 1:
		skips[0].Whole = true
		return skips
	case !slices.ContainsFunc(skips, func(s Skip) bool { return s.Reason != skips[0].Reason }):
		whole.Reason = "every file in it was left out: " + skips[0].Reason
	default:
		whole.Reason = "every file in it was left out"
	}
	return append(skips, whole)
}
