// Package intake turns paths, archives and course-platform downloads into
// named submissions. It never writes to its input.
package intake

import (
	"slices"
	"strings"
	"time"

	"simil/internal/read/filename"
	"simil/internal/read/person"
	"simil/internal/read/platform"
)

// A File is one file of a submission.
type File struct {
	// Path leads from the submission to the file, with forward slashes.
	Path string
	Data []byte
	// Disk is set in place of Data for one of Options.Large that was left there.
	Disk string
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
	// Person matches the owner across assignments: it is the platform's lasting
	// id, or else the same as Called. It is empty if the download is anonymous.
	// Namesakes without a lasting id share it.
	Person string
	// Called is the owner's name, without attempt number or file extension.
	Called string
	// Members are those of a team, where the download names them.
	Members []platform.Member
	// Time is when it was handed in, or zero. A time that the download gives
	// without a zone is the site's own clock, and is held as UTC.
	Time time.Time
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
	// Owner is that of the submission, if Whole is set.
	Owner string
	// Missed is set when this may be work that should have been compared, unlike
	// build output or the data beside a program.
	Missed bool
}

// Asked reports whether the user's own globs left it out.
func (s Skip) Asked() bool { return s.Reason == excluded || s.Reason == notIncluded }

// MadeByTools reports whether it was left out as a tool's output or a dependency.
func (s Skip) MadeByTools() bool {
	return s.Reason == filename.BuildOutput || s.Reason == filename.Dependencies || s.Reason == filename.Generated || strings.HasPrefix(s.Reason, gitIgnored)
}

// Vacant reports whether it stands for a submission without any file.
func (s Skip) Vacant() bool { return s.Reason == noFiles }

const noFiles = "it holds no files"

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

	// Settled is set when the user or a platform's names, and not a guess, say
	// which entries are the submissions.
	Settled bool
	// Cut is set when an archive that holds the class broke off.
	Cut bool
	// MayBeProject is set when the class may be the files of one project, or
	// was taken for them on slight evidence.
	MayBeProject bool
	// Unsorted is set when a marker's folder has several files that no student has.
	Unsorted bool
	// Assignments counts the submissions that are themselves a platform's
	// downloads, and of the same students.
	Assignments int
	// Question is about the submissions that may be one student's.
	Question person.Question
}

// SortSkips puts skips in order of path.
func SortSkips(skips []Skip) {
	slices.SortStableFunc(skips, func(a, b Skip) int { return strings.Compare(a.Path, b.Path) })
}

// NothingRead returns the skips of a submission of which nothing could be read,
// with one of them marked Whole.
func NothingRead(id Identity, skips []Skip) []Skip {
	whole := Skip{Path: id.Path, Submission: id.Name, Whole: true, Owner: id.Owner}
	switch {
	case len(skips) == 0:
		whole.Reason = noFiles
	case len(skips) == 1:
		skips[0].Whole, skips[0].Owner = true, id.Owner
		return skips
	case !slices.ContainsFunc(skips, func(s Skip) bool { return s.Reason != skips[0].Reason }):
		whole.Reason = "every file in it was left out: " + skips[0].Reason
	default:
		whole.Reason = "every file in it was left out"
	}
	return append(skips, whole)
}
