package intake

import (
	"path"
	"slices"
	"strings"

	"simil/internal/read/filename"
)

// packagesToTry returns the paths of the packages that may be the student's
// work. One that lies beside sources of its language is a library or was built
// from them. One that is named as a library is the last resort.
func packagesToTry(packages, chosen []choice) (own map[string]bool) {
	var libraries map[string]bool
	for _, p := range packages {
		languages := filename.PackageLanguages(p.within)
		if slices.ContainsFunc(chosen, func(c choice) bool { return slices.Contains(languages, strings.ToLower(path.Ext(c.within))) }) {
			continue
		}
		if filename.IsLibrary(strings.ToLower(p.within)) {
			libraries = with(libraries, p.node.Path)
		} else {
			own = with(own, p.node.Path)
		}
	}
	if own == nil && libraries != nil && bestRank(chosen) < filename.CodeRank {
		return libraries
	}
	return own
}
