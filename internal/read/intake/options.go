package intake

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"simil/internal/read/entry"
)

// Options say how input is found. The zero value finds the layout by itself
// and applies the default limits.
type Options struct {
	// Layout is one of Layouts, or empty to find it from the names.
	Layout string
	// Include and Exclude are globs. With Include, only the files that match
	// are read.
	Include, Exclude []string
	// Omit lists paths, such as templates and output files, that are never
	// part of a class even when they lie inside its folder.
	Omit []string
	// Owner is a regular expression whose first group says whose an entry is.
	// The entries of one owner are that student's attempts.
	Owner string
	// Old lists the paths of old work that the class will be checked against.
	// With any, a lone folder that is one project is one submission. They are
	// only listed, to see what a submission is like.
	Old []string
	// Items says that the entries need not be students' work, so that none is
	// set aside for its name or searched for a class.
	Items bool
	// Large, if not nil, says by its name whether a file is spared the limit for one.
	// Such a file is left on disk, and in an archive only the other limits bound it.
	Large func(name string) bool
	// Unasked leaves out the Question, which nobody is asked about old work.
	Unasked bool
	// Raw keeps the compiled and other binary files of a project.
	Raw    bool
	Limits entry.Limits
	// Workers is how many submissions are read at once; 0 means one per core.
	Workers int
}

// Check reports an unknown layout, or a malformed glob or pattern.
func (o Options) Check() error {
	if o.Layout != "" && !slices.Contains(Layouts(), o.Layout) {
		return fmt.Errorf("unknown layout %q: use one of %s", o.Layout, strings.Join(Layouts(), ", "))
	}
	for _, glob := range slices.Concat(o.Include, o.Exclude) {
		if glob == "" || !doublestar.ValidatePattern(glob) {
			return fmt.Errorf("malformed glob %q: write one such as '*.py' or 'tests/**'", glob)
		}
	}
	if o.Owner != "" {
		_, err := ownerPattern(o.Owner)
		return err
	}
	return nil
}
