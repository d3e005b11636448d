package entry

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
	"simil/internal/read/archive"
)

// Root returns the node for a path that the user gave, following any link. The
// path may lead on into an archive, as "class.zip/starter" does.
func (r *Opener) Root(path string) (*Node, error) {
	info, err := os.Stat(path)
	missing := errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR)
	if outer := archiveAbove(path); missing && outer != "" {
		top, err := r.Root(outer)
		if err != nil {
			return nil, err
		}
		inside, _ := filepath.Rel(outer, path)
		n, err := r.Locate(top, top.Path+"/"+norm.NFC.String(filepath.ToSlash(inside)))
		if err == nil {
			n.Given = path
		}
		return n, err
	} else if missing {
		return nil, fmt.Errorf("%s: no such file or folder", path)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", path, plainError(err))
	}
	names := []string{BaseName(path), filepath.ToSlash(filepath.Clean(path))}
	charset.Names(names)
	return &Node{Name: names[0], Path: names[1], Kind: info.Mode().Type(), Given: path, disk: path}, nil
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

// Locate returns the node at or below n that has the given path.
func (r *Opener) Locate(n *Node, path string) (*Node, error) {
	left := NewAllowance(r.Limits.Total, r.Limits.Entries)
	for n.Path != path {
		folder, err := r.Opened(n, &left)
		if err != nil {
			return nil, r.Refuse(n, err)
		}
		i := slices.IndexFunc(folder.Children, func(e *Node) bool { return e.Path == path || e.IsHolder() && strings.HasPrefix(path, e.Path+"/") })
		if i < 0 {
			return nil, fmt.Errorf("%s: no such file or folder", path)
		}
		n = folder.Children[i]
	}
	return n, nil
}

// Refuse words an error that concerns a whole class.
func (r *Opener) Refuse(n *Node, err error) error {
	if err == archive.ErrTooLarge {
		return fmt.Errorf("%s: it unpacks to more than the limit of %v in all (raise it with --max-total)", n.Path, r.Limits.Total)
	}
	return fmt.Errorf("%s: %s", n.Path, r.Explain(err))
}

// Explain words an error for the user, with the flag that lifts a limit.
func (r *Opener) Explain(err error) string {
	switch err {
	case archive.ErrTooMany:
		return fmt.Sprintf("it holds more than the limit of %d entries (raise it with --max-entries)", r.Limits.Entries)
	case archive.ErrTooLarge:
		return fmt.Sprintf("it unpacks to more than the limit of %v for a submission (raise it with --max-unpacked)", r.Limits.Unpacked)
	}
	return err.Error()
}
