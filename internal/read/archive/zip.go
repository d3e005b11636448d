package archive

import (
	"archive/zip"
	"bytes"
	"compress/bzip2"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"io/fs"
	"math"
	"unicode/utf8"

	"github.com/klauspost/compress/zstd"
)

// The marks, flags and methods of PKWARE's APPNOTE.
const (
	zipMark       = "PK\x03\x04"
	emptyZipMark  = "PK\x05\x06"
	zip64EndMark  = "PK\x06\x06"
	directoryMark = "PK\x01\x02"

	zipEncrypted   = 1
	zipUnicodePath = 0x7075

	methodDeflate64 = 9
	methodBzip2     = 12
	methodZstd      = 93
)

func listZip(r io.ReaderAt, size int64, limits Limits) ([]*Member, error) {
	if declaredEntries(r, size) > uint64(limits.Entries) {
		return nil, ErrTooMany
	}
	// The count in the end record is checked only modulo 65536, and only after
	// the whole directory is in memory, so the entries are counted as they pass.
	// The search for the end record passes up to 66 KiB of them a second time.
	counter := &entryCounter{r: r, left: limits.Entries + 2000, listing: true}
	z, err := zip.NewReader(counter, size)
	counter.listing = false
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, cause(err)
	}
	if len(z.File) > limits.Entries {
		return nil, ErrTooMany
	}
	z.RegisterDecompressor(methodDeflate64, func(r io.Reader) io.ReadCloser { return io.NopCloser(newInflater(r)) })
	z.RegisterDecompressor(methodBzip2, func(r io.Reader) io.ReadCloser { return io.NopCloser(bzip2.NewReader(r)) })
	z.RegisterDecompressor(methodZstd, func(r io.Reader) io.ReadCloser { return io.NopCloser(newZstd(r)) })
	members := make([]*Member, len(z.File))
	for i, f := range z.File {
		m := &Member{Name: zipName(f), Size: int64(min(f.UncompressedSize64, math.MaxInt64>>20)), open: f.Open}
		// Zip tools mark what they read from a pipe as one, content and all.
		m.Type = f.Mode() & (fs.ModeDir | fs.ModeSymlink)
		switch {
		case f.Flags&zipEncrypted != 0:
			m.err = ErrLocked
		case f.Method != zip.Store && f.Method != zip.Deflate && f.Method != methodDeflate64 &&
			f.Method != methodBzip2 && f.Method != methodZstd:
			m.err = ErrMethod
		}
		members[i] = m
	}
	return members, nil
}

// declaredEntries returns the count in the end record that a zip of more than
// 65535 entries has, or 0. Without a comment, that record lies at a fixed place.
func declaredEntries(r io.ReaderAt, size int64) uint64 {
	const record, locator, end, countAt = 56, 20, 22, 32
	var tail [record + locator + end]byte
	if n, _ := r.ReadAt(tail[:], max(0, size-int64(len(tail)))); n < len(tail) || string(tail[:4]) != zip64EndMark {
		return 0
	}
	return binary.LittleEndian.Uint64(tail[countAt:])
}

// newZstd returns a decoder that starts no goroutine and so needs no closing.
func newZstd(r io.Reader) io.Reader {
	d, _ := zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderLowmem(true), zstd.WithDecoderMaxWindow(maxWindow/2))
	return struct{ io.Reader }{d}
}

// An entryCounter fails once too many directory entries have been read.
type entryCounter struct {
	r       io.ReaderAt
	left    int
	listing bool
}

func (c *entryCounter) ReadAt(p []byte, off int64) (int, error) {
	n, err := c.r.ReadAt(p, off)
	if c.listing {
		if c.left -= bytes.Count(p[:n], []byte(directoryMark)); c.left < 0 {
			return 0, ErrTooMany
		}
	}
	return n, err
}

// zipName prefers the UTF-8 name that some tools add beside a legacy one.
func zipName(f *zip.File) string {
	for extra := f.Extra; len(extra) >= 4; {
		tag, size := binary.LittleEndian.Uint16(extra), int(binary.LittleEndian.Uint16(extra[2:]))
		if size > len(extra)-4 {
			break
		}
		field := extra[4 : 4+size]
		if tag == zipUnicodePath && size > 5 && field[0] == 1 && utf8.Valid(field[5:]) &&
			binary.LittleEndian.Uint32(field[1:]) == crc32.ChecksumIEEE([]byte(f.Name)) {
			return string(field[5:])
		}
		extra = extra[4+size:]
	}
	return f.Name
}
