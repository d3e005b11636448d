package outfile

import (
	"io/fs"
	"os"
	"path/filepath"
)

// LiesIn reports whether path, or the file that it links to, is below folder.
func LiesIn(path string, folder fs.FileInfo) bool {
	for _, path := range []string{path, followLinks(path)} {
		path, _ = filepath.Abs(path)
		for parent := filepath.Dir(path); parent != path; path, parent = parent, filepath.Dir(parent) {
			if info, err := os.Stat(parent); err == nil && os.SameFile(info, folder) {
				return true
			}
		}
	}
	return false
}

func followLinks(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// SamePath reports whether two paths lead to one place.
func SamePath(a, b string) bool {
	a, errA := filepath.Abs(followLinks(a))
	b, errB := filepath.Abs(followLinks(b))
	return errA == nil && errB == nil && a == b
}
