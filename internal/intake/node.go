package intake

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"simil/internal/base/charset"
	"simil/internal/base/numeral"
	"simil/internal/intake/archive"
)

// A node is a file or folder, on disk or in an archive. An archive that has
// been opened becomes a folder. One goroutine uses a node at a time.
type node struct {
	name string
	path string // as it is shown to the user
	kind fs.FileMode
	// depth counts the archives that the node lies in, itself included if open.
	depth int

	// given is the path as the user wrote it, if they did.
	given string

	disk   string
	member *archive.Member
	data   []byte // set for content that a layout supplies

	listed   bool
	children []*node
	err      error // why it cannot be listed
	cut      bool  // an archive that broke off
	packed   bool  // an archive, whatever its name says
}

func (n *node) isFolder() bool  { return n.kind.IsDir() }
func (n *node) isArchive() bool { return n.kind.IsRegular() && (n.packed || archive.Named(n.name)) }
func (n *node) isHolder() bool  { return n.isFolder() || n.isArchive() }

// A reader holds what one reading of the input shares.
type reader struct {
	opts   Options
	filter filter
	omit   map[string][]fs.FileInfo // by base name

	// unpacked counts the bytes taken out of archives, against Limits.Total.
	unpacked atomic.Int64

	mu   sync.Mutex
	open []*os.File
}

func newReader(opts Options) (*reader, error) {
	if err := opts.Check(); err != nil {
		return nil, err
	}
	opts.Limits = opts.Limits.WithDefaults()
	r := &reader{opts: opts, filter: newFilter(opts), omit: map[string][]fs.FileInfo{}}
	for _, path := range opts.Omit {
		if info, err := os.Stat(path); err == nil {
			name := strings.ToLower(baseName(path))
			r.omit[name] = append(r.omit[name], info)
		}
	}
	return r, nil
}

func (r *reader) close() {
	for _, f := range r.open {
		f.Close()
	}
}

// baseName returns the name of what a path leads to, even for "." and "..".
func baseName(path string) string {
	if name := filepath.Base(path); name != "." && name != ".." {
		return name
	}
	if full, err := filepath.Abs(path); err == nil {
		path = full
	}
	return filepath.Base(path)
}

func (r *reader) omitted(name, disk string) bool {
	if len(r.omit) == 0 {
		return false
	}
	return slices.ContainsFunc(r.omit[strings.ToLower(name)], func(omit fs.FileInfo) bool {
		info, err := os.Stat(disk)
		return err == nil && os.SameFile(info, omit)
	})
}

// plainError drops the operation and path that the os package puts in an error.
func plainError(err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		return inner.Err
	}
	return err
}

// list fills in the children of a folder, without the junk.
func (r *reader) list(n *node) error {
	if n.listed {
		return n.err
	}
	n.listed = true
	entries, err := os.ReadDir(n.disk)
	if err != nil {
		n.err = fmt.Errorf("cannot be read: %w", plainError(err))
		return n.err
	}
	names := make([]string, len(entries))
	for i, e := range entries {
		names[i] = e.Name()
	}
	charset.Names(names)
	prefix := strings.TrimSuffix(n.path, "/") + "/"
	if n.path == "." {
		prefix = ""
	}
	nodes := make([]node, len(entries))
	for i, e := range entries {
		disk := n.disk + string(filepath.Separator) + e.Name()
		if !isJunk(names[i]) && !r.omitted(e.Name(), disk) {
			nodes[i] = node{name: names[i], path: prefix + names[i], kind: e.Type(), disk: disk}
			n.children = append(n.children, &nodes[i])
		}
	}
	return nil
}

// read returns a file's content, unless it is larger than the limit.
func (n *node) read(limit numeral.Size) ([]byte, error) {
	switch {
	case n.member != nil && n.member.Size > int64(limit):
		return nil, fileTooLarge(n.member.Size, limit)
	case n.member != nil:
		return n.member.Read()
	case n.disk != "":
		return readFile(n.disk, limit)
	}
	return n.data, nil
}

func fileTooLarge(size int64, limit numeral.Size) error {
	return fmt.Errorf("over the limit of %v for a file, at %v (raise it with --max-file-size)", limit, numeral.Size(size))
}

// An allowance is what may still be taken out of archives.
type allowance struct {
	bytes   int64
	entries int
	// work is what may be unpacked only to reach the files: inner archives, and
	// all of an archive that must be read from its start. A refusal gives back
	// the bytes and entries, but not the work.
	work int64
}

func newAllowance(bytes numeral.Size, entries int) allowance {
	return allowance{int64(bytes), entries, 2 * int64(bytes)}
}

// opened returns a folder with its children listed, or an archive as a folder.
// The archive's own node stays closed.
func (r *reader) opened(n *node, left *allowance) (*node, error) {
	if !n.isArchive() {
		return n, r.list(n)
	}
	folder := *n
	return &folder, r.unpack(&folder, left)
}

// unpack lists an archive and turns its node into a folder. It returns
// archive.ErrTooMany or archive.ErrTooLarge when the allowance runs out.
func (r *reader) unpack(n *node, left *allowance) error {
	if n.depth >= r.opts.Limits.Depth {
		return fmt.Errorf("archives are nested more than %d deep (raise the limit with --max-depth)", r.opts.Limits.Depth)
	}
	source, size, err := r.source(n, left)
	if err != nil {
		return err
	}
	a, err := archive.Open(source, size, archive.Limits{Entries: left.entries, Stream: min(left.bytes, left.work)})
	if err != nil {
		left.work /= 2 // How far it got is not known.
		return err
	}
	left.work -= a.Streamed
	children, entries := r.tree(n, a, left.entries)
	if left.entries -= entries; left.entries < 0 {
		return archive.ErrTooMany
	}
	n.kind, n.listed, n.children, n.cut = fs.ModeDir, true, children, a.Cut
	n.depth++
	return nil
}

// smallArchive is the size up to which an archive on disk is read at once. A
// larger one stays open, so few do.
const smallArchive = 1 << 20

func (r *reader) source(n *node, left *allowance) (io.ReaderAt, int64, error) {
	if n.member != nil {
		if n.member.Size > min(left.bytes, left.work) || !r.spend(n.member.Size) {
			return nil, 0, archive.ErrTooLarge
		}
		left.work -= n.member.Size
		data, err := n.member.Read()
		return bytes.NewReader(data), int64(len(data)), err
	}
	info, err := os.Stat(n.disk)
	if err != nil || info.Size() <= smallArchive {
		data, err := readFile(n.disk, smallArchive)
		return bytes.NewReader(data), int64(len(data)), err
	}
	f, err := os.Open(n.disk)
	if err != nil {
		return nil, 0, fmt.Errorf("cannot be read: %w", plainError(err))
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.open = append(r.open, f)
	return f, info.Size(), nil
}

// spend counts bytes against the total, and reports whether it still holds.
func (r *reader) spend(size int64) bool { return r.unpacked.Add(size) <= int64(r.opts.Limits.Total) }

// tree arranges an archive's members in folders, and counts what it made. It
// stops once the count is past the limit. Names are only ever shown, but ".."
// and a leading slash are dropped so that none seems to lie outside.
func (r *reader) tree(of *node, a *archive.Archive, limit int) (children []*node, count int) {
	type place struct {
		parent *node
		name   string
	}
	top := new(node)
	folders := map[place]*node{}
	for _, m := range a.Members {
		parts := slices.DeleteFunc(strings.Split(m.Name, "/"), func(p string) bool { return p == "" || p == "." || p == ".." })
		if count++; count > limit {
			return nil, count
		}
		if slices.ContainsFunc(parts, isJunk) {
			continue
		}
		if len(parts) == 0 && !m.Type.IsDir() {
			parts = []string{"unnamed"}
		}
		full, parent, end := of.path+"/"+strings.Join(parts, "/"), top, len(of.path)
		for i, name := range parts {
			end += 1 + len(name)
			if folder := folders[place{parent, name}]; folder != nil && (i < len(parts)-1 || m.Type.IsDir()) {
				parent = folder
				continue
			}
			n := &node{name: name, path: full[:end], kind: fs.ModeDir, depth: of.depth + 1, listed: true}
			parent.children = append(parent.children, n)
			if i == len(parts)-1 && !m.Type.IsDir() {
				n.kind, n.member = m.Type, m
				if n.isArchive() && m.Size <= int64(r.opts.Limits.Unpacked) || name == ignoreFile && m.Size <= maxIgnoreFile {
					m.Want()
				}
				break
			}
			if i < len(parts)-1 {
				count++
			}
			folders[place{parent, name}], parent = n, n
		}
	}
	byName := func(a, b *node) int { return strings.Compare(a.name, b.name) }
	for _, folder := range folders {
		slices.SortStableFunc(folder.children, byName)
	}
	slices.SortStableFunc(top.children, byName)
	return top.children, count
}

// isEmpty reports whether a node is a file of no bytes.
func (n *node) isEmpty() bool {
	_, err := n.read(0)
	return err == nil
}
