package archive

import (
	"archive/tar"
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"io"
	"io/fs"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// maxName bounds a member's name, which a tar may make a megabyte long.
const maxName = 4096

// walkTar reads a tar, which its first bytes may show to be compressed.
func walkTar(r io.ReaderAt, size int64, mark string, limits Limits) walk {
	return func(visit func(*Member, func() (io.Reader, error)) error) error {
		stream, err := decompress(io.NewSectionReader(r, 0, size), mark)
		if err != nil {
			return err
		}
		// Extended headers are content that no member declares.
		bounded := &io.LimitedReader{R: stream, N: min(limits.Stream, 1<<60) + 2048*int64(min(limits.Entries, 1<<30)+8)}
		t := tar.NewReader(bounded)
		for first := true; ; first = false {
			h, err := t.Next()
			switch {
			case err != nil && bounded.N == 0:
				return ErrTooLarge
			case err == io.EOF && size > 0:
				// A gzip's checksum follows the padding of the tar's last record.
				_, err := io.Copy(io.Discard, io.LimitReader(bounded, 1<<20))
				if last := []byte{1}; err == io.ErrUnexpectedEOF { // The zeros may be fewer than a header takes.
					if r.ReadAt(last, size-1); last[0] == 0 {
						return nil
					}
				}
				return unlessPadding(err)
			case first && (errors.Is(err, tar.ErrHeader) || err != nil && size < 512 && !isCompressed(mark)):
				return ErrFormat
			case err != nil && !errors.Is(err, tar.ErrInsecurePath):
				return err
			case len(h.Name) > maxName || len(h.Linkname) > maxName:
				return ErrDamaged
			}
			// A name from an extended header would keep all of that header alive.
			m := &Member{Name: strings.Clone(h.Name), Size: h.Size, Type: h.FileInfo().Mode().Type()}
			switch h.Typeflag {
			case tar.TypeXGlobalHeader:
				m.Name, m.Type = ".", fs.ModeDir
			case tar.TypeLink:
				m.Type, m.sameAs = fs.ModeSymlink, strings.Clone(h.Linkname)
			}
			if err := visit(m, func() (io.Reader, error) { return t, nil }); err != nil {
				return err
			}
		}
	}
}

const (
	gzipMark  = "\x1f\x8b"
	bzip2Mark = "BZh"
	zstdMark  = "\x28\xb5\x2f\xfd"
)

func isCompressed(mark string) bool {
	return strings.HasPrefix(mark, gzipMark) || strings.HasPrefix(mark, bzip2Mark) ||
		strings.HasPrefix(mark, xzMark) || strings.HasPrefix(mark, zstdMark)
}

// IsCompressed reports whether data begins as gzip, bzip2, xz or Zstandard does.
func IsCompressed(data []byte) bool { return isCompressed(markOf(data)) }

// markOf returns enough of the start of some data to tell its compression.
func markOf(data []byte) string { return string(data[:min(len(data), 8)]) }

// Decompress returns up to limit bytes of what such data holds.
func Decompress(data []byte, limit int64) ([]byte, error) {
	r, err := decompress(bytes.NewReader(data), markOf(data))
	if err != nil {
		return nil, err
	}
	data, err = io.ReadAll(io.LimitReader(r, limit))
	if len(data) > 0 {
		err = unlessPadding(err)
	}
	return data, err
}

// Decompressed returns a reader of what r holds, whether or not it is compressed.
func Decompressed(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	start, _ := buffered.Peek(8) // An error comes again with the first read.
	return decompress(buffered, markOf(start))
}

// unlessPadding forgives what follows a whole stream and begins no other, such as
// the zeros with which tar fills a block when it writes to a pipe.
func unlessPadding(err error) error {
	if errors.Is(err, gzip.ErrHeader) || errors.Is(err, zstd.ErrMagicMismatch) || err == bzip2.StructuralError("bad magic value in continuation file") {
		return nil
	}
	return err
}

func decompress(r io.Reader, mark string) (io.Reader, error) {
	buffered := bufio.NewReaderSize(r, 64<<10)
	switch {
	case strings.HasPrefix(mark, gzipMark):
		return gzip.NewReader(buffered)
	case strings.HasPrefix(mark, bzip2Mark):
		return bzip2.NewReader(buffered), nil
	case strings.HasPrefix(mark, xzMark):
		return newXZ(buffered)
	case strings.HasPrefix(mark, zstdMark):
		return newZstd(buffered), nil
	}
	return buffered, nil
}
