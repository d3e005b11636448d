// Package intake turns paths, archives and course-platform downloads into
// named submissions. It never writes to its input.
package intake

// A File is one file of a submission.
type File struct {
	// Path leads from the submission to the file, with forward slashes.
	Path string
	Data []byte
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
