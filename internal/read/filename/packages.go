package filename

import (
	"path"
	"slices"
	"strings"
	"unicode"
)

// PackageLanguages returns the extensions of the sources that a package such as
// a jar is made from, or nil for any other file.
func PackageLanguages(name string) []string {
	switch strings.ToLower(path.Ext(name)) {
	case ".jar", ".war", ".ear", ".aar", ".apk":
		return []string{".java", ".kt", ".scala"}
	case ".whl", ".egg":
		return []string{".py"}
	}
	return nil
}

// IsLibrary reports whether a package lies among libraries, or has a version.
func IsLibrary(within string) bool {
	const folders Vocabulary = " lib libs library libraries jars dependencies wrapper "
	_, version, _ := strings.Cut(path.Base(within), "-")
	return slices.ContainsFunc(strings.Split(path.Dir(within), "/"), folders.Has) ||
		strings.Count(version, ".") > 1 && strings.ContainsFunc(version, unicode.IsDigit)
}
