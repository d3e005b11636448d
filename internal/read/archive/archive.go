// Package archive reads zip, tar, 7z and rar archives in memory. It lists an
// archive without keeping its content, so that the caller can judge the sizes
// before anything is unpacked, and no member yields more than it declared.
package archive

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"sync"
	"sync/atomic"

	"simil/internal/base/charset"
)

// The causes for which an archive or a member is refused.
var (
	ErrFormat    = errors.New("not an archive of a known kind, or damaged")
	ErrDamaged   = errors.New("the archive is damaged or cut short")
	ErrSplit     = errors.New("a volume of a split archive, which is not read; unpack the volumes together first")
	ErrLocked    = errors.New("protected by a password")
	ErrMethod    = errors.New("compressed by a method that simil cannot read")
	ErrTooMany   = errors.New("too many entries")
	ErrTooLarge  = errors.New("unpacks to too much")
	errNotLoaded = errors.New("member not reached")
)

// maxWindow bounds the memory that an archive may ask for to be unpacked. It
// is what 7-Zip's highest setting uses.
const maxWindow = 256 << 20

// Limits bound the listing of an archive.
type Limits struct {
	Entries int
	// Stream bounds the content of an archive that can only be read from its
	// start, since reaching one member means unpacking those before it.
	Stream int64
}

// A Member is an entry of an archive.
type Member struct {
	// Name is UTF-8 with forward slashes, and may hold any component.
	Name string
	Size int64
	// Type is 0 for a regular file.
	Type fs.FileMode

	sameAs  string                        // the target of a hard link
	content *Member                       // that target
	open    func() (io.ReadCloser, error) // set if it can be read by itself
	archive *Archive
	wanted  atomic.Bool
	data    []byte
	err     error
}

// A walk calls visit for each member in order, until visit returns an error.
// The content is opened only if it is needed.
type walk func(visit func(m *Member, open func() (io.Reader, error)) error) error

// An Archive is a list of members. It is safe for concurrent use.
type Archive struct {
	Members []*Member
	// Cut is set when the archive broke off after these members.
	Cut bool
	// Streamed is how much has to be unpacked to reach the last member.
	Streamed int64

	walk    walk
	loading sync.Mutex
}

// Named reports whether a file's name is that of an archive.
func Named(name string) bool {
	dot := strings.LastIndexByte(name, '.')
	switch strings.ToLower(name[dot+1:]) {
	case "zip", "tar", "tgz", "tbz", "tbz2", "txz", "7z", "rar":
		return dot >= 0
	case "gz", "bz2", "xz", "zst":
		// Browsers and platforms number a second "a.tar.gz" as "a.tar (1).gz".
		return strings.Contains(strings.ToLower(name[:dot+1]), ".tar")
	}
	return Volume(name) != ""
}

// Marked reports whether data begins as a zip, 7z, rar or tar does.
func Marked(data []byte) bool {
	if IsCompressed(data) {
		data, _ = Decompress(data, 512)
		return len(data) > 262 && string(data[257:262]) == "ustar"
	}
	return bytes.HasPrefix(data, []byte(zipMark)) || bytes.HasPrefix(data, []byte(sevenZipMark)) ||
		bytes.HasPrefix(data, []byte(rarMark)) || len(data) > 262 && string(data[257:262]) == "ustar"
}

// Open lists an archive. Its content, not its name, says which kind it is.
func Open(r io.ReaderAt, size int64, limits Limits) (a *Archive, err error) {
	defer contain(&err)
	head := make([]byte, 8)
	n, _ := r.ReadAt(head, 0)
	a = new(Archive)
	switch mark := string(head[:n]); {
	case isVolume(r, size):
		err = ErrSplit
	case strings.HasPrefix(mark, zipMark), strings.HasPrefix(mark, emptyZipMark):
		a.Members, err = listZip(r, size, limits)
	case strings.HasPrefix(mark, sevenZipMark):
		if a.walk, err = walkSevenZip(r, size, limits); err == nil {
			err = a.list(limits)
		}
	case strings.HasPrefix(mark, rarMark):
		a.walk = walkRar(r, size)
		err = a.list(limits)
	default:
		a.walk = walkTar(r, size, mark, limits)
		if err = a.list(limits); err == ErrFormat {
			// A zip is found from its end, and may have something else in front.
			if members, zipErr := listZip(r, size, limits); zipErr != ErrDamaged {
				a.Members, err = members, zipErr
			}
		}
	}
	if err != nil {
		return nil, err
	}
	a.settleNames()
	return a, nil
}

// contain turns a panic of an archive library into an error: they index by
// what the file says, and one student's file must not end a scan.
func contain(err *error) {
	if recover() != nil {
		*err = ErrDamaged
	}
}

func (a *Archive) list(limits Limits) error {
	err := a.walk(func(m *Member, _ func() (io.Reader, error)) error {
		if len(a.Members) >= limits.Entries {
			return ErrTooMany
		}
		if m.Size < 0 || m.Size > limits.Stream-a.Streamed {
			return ErrTooLarge
		}
		a.Streamed += m.Size
		if m.err == nil {
			m.err = errNotLoaded
		}
		m.archive = a
		a.Members = append(a.Members, m)
		return nil
	})
	if err == nil {
		return nil
	}
	if err = cause(err); err == ErrDamaged && len(a.Members) > 0 {
		a.Cut = true
		return nil
	}
	return err
}

// cause reduces a library's error to one of this package's.
func cause(err error) error {
	for _, known := range []error{ErrFormat, ErrLocked, ErrMethod, ErrTooMany, ErrTooLarge} {
		if errors.Is(err, known) {
			return known
		}
	}
	return ErrDamaged
}

// settleNames decodes the names and points each hard link at its content.
func (a *Archive) settleNames() {
	names := make([]string, len(a.Members))
	byName := make(map[string]*Member, len(a.Members))
	for i, m := range a.Members {
		if target := byName[m.sameAs]; m.sameAs != "" && target != nil {
			m.content, m.Size, m.Type = target, target.Size, 0
		} else if m.Type == 0 {
			byName[m.Name] = m
		}
		names[i] = m.Name
	}
	// Backslashes are replaced only now: in Shift JIS one may be half a character.
	charset.Names(names)
	for i, m := range a.Members {
		m.Name = strings.ReplaceAll(names[i], `\`, "/")
		if strings.HasSuffix(m.Name, "/") {
			m.Type = fs.ModeDir
		}
	}
}

// Want says that the member will be read. An archive that can only be read
// from its start unpacks all that is wanted in one pass, at the next Read.
func (m *Member) Want() {
	if m.content != nil {
		m = m.content
	}
	m.wanted.Store(true)
}

// Read returns the member's content, which the caller must not change.
func (m *Member) Read() (data []byte, err error) {
	if m.content != nil {
		m = m.content
	}
	if m.archive == nil {
		return m.readAlone()
	}
	m.Want()
	m.archive.loading.Lock()
	defer m.archive.loading.Unlock()
	if m.err == errNotLoaded {
		m.archive.load()
	}
	return m.data, m.err
}

func (m *Member) readAlone() (data []byte, err error) {
	if m.err != nil {
		return nil, m.err
	}
	defer contain(&err)
	r, err := m.open()
	if err != nil {
		return nil, cause(err)
	}
	defer r.Close()
	return readExactly(r, m.Size)
}

// load makes one pass, and leaves every wanted member with content or an error.
func (a *Archive) load() {
	pending := map[int]bool{}
	for i, m := range a.Members {
		if m.err == errNotLoaded && m.wanted.Load() {
			pending[i] = true
		}
	}
	var err error
	defer func() {
		for i := range pending {
			a.Members[i].err = cause(err)
		}
	}()
	defer contain(&err)
	i := -1
	err = a.walk(func(_ *Member, open func() (io.Reader, error)) error {
		if i++; !pending[i] {
			return nil
		}
		r, err := open()
		if err != nil {
			return err
		}
		m := a.Members[i]
		m.data, m.err = readExactly(r, m.Size)
		if delete(pending, i); len(pending) == 0 {
			return io.EOF
		}
		return nil
	})
}

// readExactly reads size bytes and then the end, where checksums are tested.
// Memory is taken as the content arrives, not on the header's word.
func readExactly(r io.Reader, size int64) ([]byte, error) {
	data := make([]byte, 0, min(size, 1<<20)+1)
	for {
		n, err := r.Read(data[len(data):cap(data)])
		data = data[:len(data)+n]
		switch have := int64(len(data)); {
		case err == io.EOF && have == size:
			return data, nil
		case have > size:
			return nil, fmt.Errorf("%w: it holds more than it declares", ErrDamaged)
		case err != nil:
			return nil, cause(err)
		case len(data) == cap(data):
			data = append(make([]byte, 0, min(size, 4*have)+1), data...)
		}
	}
}
