package intake

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/text/unicode/norm"

	"simil/internal/base/charset"
	"simil/internal/intake/archive"
)

// root returns the node for a path that the user gave, following any link. The
// path may lead on into an archive, as "class.zip/starter" does.
func (r *reader) root(path string) (*node, error) {
	info, err := os.Stat(path)
	missing := errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR)
	if outer := archiveAbove(path); missing && outer != "" {
		top, err := r.root(outer)
		if err != nil {
			return nil, err
		}
		inside, _ := filepath.Rel(outer, path)
		n, err := r.locate(top, top.path+"/"+norm.NFC.String(filepath.ToSlash(inside)))
		if err == nil {
			n.given = path
		}
		return n, err
	} else if missing {
		return nil, fmt.Errorf("%s: no such file or folder", path)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", path, plainError(err))
	}
	names := []string{baseName(path), filepath.ToSlash(filepath.Clean(path))}
	charset.Names(names)
	return &node{name: names[0], path: names[1], kind: info.Mode().Type(), given: path, disk: path}, nil
}

// archiveAbove returns the archive on disk that a path leads through, or "".
func archiveAbove(path string) string {
	for path = filepath.Clean(path); filepath.Dir(path) != path; {
		if path = filepath.Dir(path); archive.Named(path) {
			if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
				return path
			}
		}
	}
	return ""
}

// locate returns the node at or below n that has the given path.
func (r *reader) locate(n *node, path string) (*node, error) {
	left := newAllowance(r.opts.Limits.Total, r.opts.Limits.Entries)
	for n.path != path {
		folder, err := r.opened(n, &left)
		if err != nil {
			return nil, r.refuse(n, err)
		}
		i := slices.IndexFunc(folder.children, func(e *node) bool { return e.path == path || e.isHolder() && strings.HasPrefix(path, e.path+"/") })
		if i < 0 {
			return nil, fmt.Errorf("%s: no such file or folder", path)
		}
		n = folder.children[i]
	}
	return n, nil
}
