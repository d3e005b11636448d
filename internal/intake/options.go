package intake

// Options say how input is found. The zero value finds the layout by itself
// and applies the default limits.
type Options struct {
	// Layout is one of Layouts, or empty to find it from the names.
	Layout string
	// Include and Exclude are globs. With Include, only the files that match
	// are read, even those that would be left out by default.
	Include, Exclude []string
	// Omit lists paths, such as templates and output files, that are never
	// part of a class even when they lie inside its folder.
	Omit   []string
	Limits Limits
	// Workers is how many submissions are read at once; 0 means one per core.
	Workers int
}

// Limits bound the work that input can cause. A zero field takes its default.
type Limits struct {
	// FileSize bounds a file that is not an archive.
	FileSize int64
}

// A Download is a class as it was found.
type Download struct {
	// Submissions are in order of name. Each has at least one file.
	Submissions []Submission
	// Skipped is in order of path.
	Skipped []Skip
	// Layout names the arrangement that was found.
	Layout string
}
