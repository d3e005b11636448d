// Package entry shows folders and archives as one tree of files, within limits on
// what may be unpacked. It knows nothing of students.
package entry

import (
	"bytes"
	"cmp"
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
	"simil/internal/read/archive"
	"simil/internal/read/filename"
)

// A Node is a file or folder, on disk or in an archive. An archive that has
// been opened becomes a folder. One goroutine uses a node at a time.
type Node struct {
	Name string
	Path string // as it is shown to the user
	Kind fs.FileMode
	// depth counts the archives that the node lies in, itself included if open.
	depth int

	// Given is the path as the user wrote it, if they did.
	Given string

	disk   string
	Member *archive.Member
	Data   []byte // set for content that a layout supplies

	listed   bool
	Children []*Node
	err      error // why it cannot be listed
	Cut      bool  // an archive that broke off
	Packed   bool  // an archive, whatever its name says
}

func (n *Node) IsFolder() bool  { return n.Kind.IsDir() }
func (n *Node) IsArchive() bool { return n.Kind.IsRegular() && (n.Packed || archive.Named(n.Name)) }
func (n *Node) IsHolder() bool  { return n.IsFolder() || n.IsArchive() }

// Disk returns the path by which a node can be opened, or "" if it lies in an archive.
func (n *Node) Disk() string { return n.disk }

// NotRegular is why a file that could block or never end is left out.
const NotRegular = "a pipe or device, which is not read"

// A project's .gitignore is read before its other files, if it is no larger than
// this. The longest that are in common use have some hundreds of lines.
const (
	IgnoreFile    = ".gitignore"
	MaxIgnoreFile = 64 << 10
)

// An Opener lists folders and archives, within the limits of one reading of the input.
type Opener struct {
	Limits Limits
	omit   map[string][]fs.FileInfo // by base name

	// Unpacked counts the bytes taken out of archives, against Limits.Total.
	Unpacked atomic.Int64

	mu   sync.Mutex
	open []*os.File
}

// NewOpener returns an opener to which the paths in omit are invisible.
func NewOpener(limits Limits, omit []string) *Opener {
	r := &Opener{Limits: limits, omit: map[string][]fs.FileInfo{}}
	for _, path := range omit {
		if info, err := os.Stat(path); err == nil {
			name := strings.ToLower(BaseName(path))
			r.omit[name] = append(r.omit[name], info)
		}
	}
	return r
}

func (r *Opener) Close() {
	for _, f := range r.open {
		f.Close()
	}
}

// BaseName returns the name of what a path leads to, even for "." and "..".
func BaseName(path string) string {
	if name := filepath.Base(path); name != "." && name != ".." {
		return name
	}
	if full, err := filepath.Abs(path); err == nil {
		path = full
	}
	return filepath.Base(path)
}

func (r *Opener) Omitted(name, disk string) bool {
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

// List fills in the children of a folder, without the junk.
func (r *Opener) List(n *Node) error {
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
	prefix := strings.TrimSuffix(n.Path, "/") + "/"
	if n.Path == "." {
		prefix = ""
	}
	nodes := make([]Node, len(entries))
	for i, e := range entries {
		disk := n.disk + string(filepath.Separator) + e.Name()
		if !filename.IsJunk(names[i]) && !r.Omitted(e.Name(), disk) {
			nodes[i] = Node{Name: names[i], Path: prefix + names[i], Kind: e.Type(), disk: disk}
			n.Children = append(n.Children, &nodes[i])
		}
	}
	return nil
}

// Read returns a file's content, unless it is larger than the limit.
func (n *Node) Read(limit numeral.Size) ([]byte, error) {
	switch {
	case n.Member != nil && n.Member.Size > int64(limit):
		return nil, FileTooLarge(n.Member.Size, limit)
	case n.Member != nil:
		return n.Member.Read()
	case n.disk != "":
		return readFile(n.disk, limit)
	}
	return n.Data, nil
}

func FileTooLarge(size int64, limit numeral.Size) error {
	return fmt.Errorf("over the limit of %v for a file, at %v (raise it with --max-file-size)", limit, numeral.Size(size))
}

// An Allowance is what may still be taken out of archives.
type Allowance struct {
	Bytes   int64
	Entries int
	// work is what may be unpacked only to reach the files: inner archives, and
	// all of an archive that must be read from its start. A refusal gives back
	// the bytes and entries, but not the work.
	work int64
}

func NewAllowance(bytes numeral.Size, entries int) Allowance {
	return Allowance{int64(bytes), entries, 2 * int64(bytes)}
}

// Opened returns a folder with its children listed, or an archive as a folder.
// The archive's own node stays closed.
func (r *Opener) Opened(n *Node, left *Allowance) (*Node, error) {
	if !n.IsArchive() {
		return n, r.List(n)
	}
	folder := *n
	return &folder, r.unpack(&folder, left)
}

// unpack lists an archive and turns its node into a folder. It returns
// archive.ErrTooMany or archive.ErrTooLarge when the allowance runs out.
func (r *Opener) unpack(n *Node, left *Allowance) error {
	if n.depth >= r.Limits.Depth {
		return fmt.Errorf("archives are nested more than %d deep (raise the limit with --max-depth)", r.Limits.Depth)
	}
	source, size, err := r.source(n, left)
	if err != nil {
		return err
	}
	a, err := archive.Open(source, size, archive.Limits{Entries: left.Entries, Stream: min(left.Bytes, left.work)})
	if archive.Volume(n.Name) != "" && (err == archive.ErrFormat || err == archive.ErrDamaged || err == nil && a.Cut) {
		return archive.ErrSplit
	} else if err != nil {
		left.work /= 2 // How far it got is not known.
		return err
	}
	left.work -= a.Streamed
	children, entries := r.tree(n, a, left.Entries)
	if left.Entries -= entries; left.Entries < 0 {
		return archive.ErrTooMany
	}
	n.Kind, n.listed, n.Children, n.Cut = fs.ModeDir, true, children, a.Cut
	n.depth++
	return nil
}

// smallArchive is the size up to which an archive on disk is read at once. A
// larger one stays open, so few do.
const smallArchive = 1 << 20

func (r *Opener) source(n *Node, left *Allowance) (io.ReaderAt, int64, error) {
	if n.Member != nil {
		if n.Member.Size > min(left.Bytes, left.work) || !r.Spend(n.Member.Size) {
			return nil, 0, archive.ErrTooLarge
		}
		left.work -= n.Member.Size
		data, err := n.Member.Read()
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

// Spend counts bytes against the total, and reports whether it still holds.
func (r *Opener) Spend(size int64) bool { return r.Unpacked.Add(size) <= int64(r.Limits.Total) }

// tree arranges an archive's members in folders, and counts what it made. It
// stops once the count is past the limit. Names are only ever shown, but ".."
// and a leading slash are dropped so that none seems to lie outside.
func (r *Opener) tree(of *Node, a *archive.Archive, limit int) (children []*Node, count int) {
	type place struct {
		parent *Node
		name   string
	}
	top := new(Node)
	folders := map[place]*Node{}
	for _, m := range a.Members {
		parts := slices.DeleteFunc(strings.Split(m.Name, "/"), func(p string) bool { return p == "" || p == "." || p == ".." })
		if count++; count > limit {
			return nil, count
		}
		if slices.ContainsFunc(parts, filename.IsJunk) {
			continue
		}
		if len(parts) == 0 && !m.Type.IsDir() {
			parts = []string{"unnamed"}
		}
		full, parent, end := of.Path+"/"+strings.Join(parts, "/"), top, len(of.Path)
		for i, name := range parts {
			end += 1 + len(name)
			if folder := folders[place{parent, name}]; folder != nil && (i < len(parts)-1 || m.Type.IsDir()) {
				parent = folder
				continue
			}
			n := &Node{Name: name, Path: full[:end], Kind: fs.ModeDir, depth: of.depth + 1, listed: true}
			parent.Children = append(parent.Children, n)
			if i == len(parts)-1 && !m.Type.IsDir() {
				n.Kind, n.Member = m.Type, m
				if n.IsArchive() && m.Size <= int64(r.Limits.Unpacked) || name == IgnoreFile && m.Size <= MaxIgnoreFile {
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
	byName := func(a, b *Node) int { return strings.Compare(a.Name, b.Name) }
	for _, folder := range folders {
		slices.SortStableFunc(folder.Children, byName)
	}
	slices.SortStableFunc(top.Children, byName)
	return top.Children, count
}

// IsEmpty reports whether a node is a file of no bytes.
func (n *Node) IsEmpty() bool {
	_, err := n.Read(0)
	return err == nil
}

// Limits bound the work that input can cause. A zero field takes its default.
type Limits struct {
	// FileSize bounds a file that is not an archive.
	FileSize numeral.Size
	// Unpacked bounds what is taken out of archives for one submission, and
	// Total for all of them.
	Unpacked, Total numeral.Size
	// Entries bounds the files and folders of an archive, with those of the
	// archives inside one submission counted together.
	Entries int
	// Depth bounds how many archives may lie one inside another.
	Depth int
}

// WithDefaults returns the limits with each zero field set to its default.
func (l Limits) WithDefaults() Limits {
	return Limits{
		FileSize: cmp.Or(l.FileSize, 64<<20),
		Unpacked: cmp.Or(l.Unpacked, 256<<20),
		Total:    cmp.Or(l.Total, 2<<30),
		Entries:  cmp.Or(l.Entries, 200_000),
		Depth:    cmp.Or(l.Depth, 6),
	}
}
