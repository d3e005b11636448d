package intake

import (
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"golang.org/x/text/unicode/norm"

	"simil/internal/read/filename"
)

// The reasons for leaving something out by its type, or at the user's word.
const (
	notFollowed = "a link, which is not followed"
	excluded    = "matches --exclude"
	notIncluded = "does not match --include"
)

// A filter holds the user's globs, in lower case.
type filter struct {
	include, exclude []string
	raw              bool
}

func newFilter(opts Options) filter {
	tidy := func(globs []string) (tidied []string) {
		for _, glob := range globs {
			tidied = append(tidied, strings.Trim(strings.TrimPrefix(strings.ToLower(norm.NFC.String(glob)), "./"), "/"))
		}
		return tidied
	}
	return filter{tidy(opts.Include), tidy(opts.Exclude), opts.Raw}
}

// matching returns the first glob that matches a file, or a folder above it,
// starting at any depth.
func matching(globs []string, file string) string {
	for _, glob := range globs {
		file := strings.ToLower(file)
		if doublestar.MatchUnvalidated("**/"+glob, file) || doublestar.MatchUnvalidated("**/"+glob+"/**", file) {
			return glob
		}
	}
	return ""
}

// names reports whether an --include glob spells out a folder's name.
func (f filter) names(folder string) bool {
	return slices.ContainsFunc(f.include, func(glob string) bool { return slices.Contains(strings.Split(glob, "/"), folder) })
}

// spells is names for a file or folder, in any case.
func (f filter) spells(name string) bool { return len(f.include) > 0 && f.names(strings.ToLower(name)) }

// folder returns why a project's folder is left out, or "". With trusting set,
// a name that may be the student's own choice is taken for one.
func (f filter) folder(within string, trusting bool) string {
	if matching(f.exclude, within) != "" {
		return excluded
	}
	within = strings.ToLower(within)
	name := path.Base(within)
	if f.names(name) {
		return ""
	}
	if reason := filename.ToolFolder(name); reason != "" || trusting || strings.Contains("/"+within, "/src/") {
		return reason
	}
	return filename.LikelyToolFolder(name)
}

// file returns why a file is left out, or else the glob that asked for it. A
// file that is a whole submission is left out only at the user's word.
func (f filter) file(within string, whole bool) (reason, glob string) {
	if matching(f.exclude, within) != "" {
		return excluded, ""
	}
	if glob = matching(f.include, within); glob == "" && len(f.include) > 0 {
		return notIncluded, ""
	}
	if whole {
		return "", glob
	}
	reason = filename.ToolFile(strings.ToLower(path.Base(within)))
	// "*.js" does not ask for minified files, but "*.min.js" does.
	asked := slices.ContainsFunc(f.include, func(glob string) bool {
		return filename.ToolFile(path.Base(glob)) == reason && matching([]string{glob}, within) != ""
	})
	if asked || f.raw && reason == filename.BinaryFile {
		return "", glob
	}
	return reason, glob
}
