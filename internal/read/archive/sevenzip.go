package archive

import (
	"hash"
	"hash/crc32"
	"io"
	"math"
	"strings"
	"sync"

	"github.com/bodgit/sevenzip"
)

const sevenZipMark = "7z\xbc\xaf\x27\x1c"

const deflate64Method = "\x04\x01\x09"

// addDeflate64 gives the library the one method of 7-Zip's own that it lacks.
var addDeflate64 = sync.OnceFunc(func() {
	sevenzip.RegisterDecompressor([]byte(deflate64Method), func(_ []byte, _ uint64, in []io.ReadCloser) (io.ReadCloser, error) {
		if len(in) != 1 {
			return nil, ErrDamaged
		}
		return struct {
			io.Reader
			io.Closer
		}{newInflater(in[0]), in[0]}, nil
	})
})

// sevenZipCause tells a method that the library lacks from damage. It does not
// export that error, so only the text is there to go by.
func sevenZipCause(err error) error {
	if err != nil && strings.Contains(err.Error(), "unsupported compression algorithm") {
		return ErrMethod
	}
	return err
}

func walkSevenZip(r io.ReaderAt, size int64, limits Limits) (walk, error) {
	addDeflate64()
	empty, err := checkSevenZip(r, size, limits)
	if err != nil {
		return nil, err
	}
	z := new(sevenzip.Reader)
	if !empty {
		if z, err = sevenzip.NewReader(r, size); err != nil {
			return nil, ErrDamaged
		}
	}
	return func(visit func(*Member, func() (io.Reader, error)) error) error {
		for _, f := range z.File {
			m := &Member{Name: f.Name, Size: int64(min(f.UncompressedSize, math.MaxInt64)), Type: f.Mode().Type()}
			var content io.ReadCloser
			err := visit(m, func() (r io.Reader, err error) {
				content, err = f.Open()
				return &checkedReader{content, crc32.NewIEEE(), f.CRC32}, sevenZipCause(err)
			})
			// Closing hands the decoder on to the next member of a solid block.
			if content != nil {
				content.Close()
			}
			if err != nil {
				return err
			}
		}
		return nil
	}, nil
}

// A checkedReader tests a member's checksum, which the library leaves undone.
// The library gives 0 for a member that has none.
type checkedReader struct {
	r    io.Reader
	sum  hash.Hash32
	want uint32
}

func (c *checkedReader) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.sum.Write(p[:n])
	if err == io.EOF && c.want != 0 && c.sum.Sum32() != c.want {
		err = ErrDamaged
	}
	return n, err
}
