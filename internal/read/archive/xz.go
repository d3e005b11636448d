package archive

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"hash"
	"hash/crc32"
	"hash/crc64"
	"io"
	"slices"

	"github.com/ulikunitz/xz/lzma"
)

const xzMark = "\xfd7zXZ\x00"

// An xzReader reads the blocks of an xz stream. The library's own reader is not
// used because it takes up to 4 GiB on the word of each block's header.
type xzReader struct {
	in        countingReader
	sum       hash.Hash // nil for a kind of check that is not tested
	checkSize int
	block     io.Reader
}

type countingReader struct {
	r io.Reader
	n int
}

func (c *countingReader) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.n += n
	return n, err
}

func newXZ(r *bufio.Reader) (io.Reader, error) {
	x := &xzReader{in: countingReader{r: r}}
	header, err := x.take(12)
	if err != nil {
		return nil, err
	}
	check := header[7] & 15
	if check > 0 {
		x.checkSize = 4 << ((check - 1) / 3)
	}
	switch check {
	case 1:
		x.sum = crc32.NewIEEE()
	case 4:
		x.sum = crc64.New(crc64.MakeTable(crc64.ECMA))
	}
	return x, nil
}

func (x *xzReader) take(n int) ([]byte, error) {
	b := make([]byte, n)
	if _, err := io.ReadFull(&x.in, b); err != nil {
		return nil, ErrDamaged
	}
	return b, nil
}

func (x *xzReader) Read(p []byte) (int, error) {
	if x.block == nil {
		if err := x.beginBlock(); err != nil {
			return 0, err
		}
	}
	n, err := x.block.Read(p)
	if x.sum != nil {
		x.sum.Write(p[:n])
	}
	if err != io.EOF {
		return n, err
	}
	x.block = nil
	tail, err := x.take(-x.in.n&3 + x.checkSize)
	if err == nil && x.sum != nil {
		slices.Reverse(tail)
		if !bytes.HasPrefix(tail, x.sum.Sum(nil)) {
			err = ErrDamaged
		}
		x.sum.Reset()
	}
	return n, err
}

func (x *xzReader) beginBlock() error {
	size, err := x.take(1)
	if err != nil {
		return err
	}
	if size[0] == 0 { // The index follows the last block.
		x.in.r = bytes.NewReader(make([]byte, 1))
		return io.EOF
	}
	header, err := x.take(4*int(size[0]) + 3)
	if err != nil {
		return err
	}
	flags, filter := header[0], header[1:]
	for _, hasSize := range []byte{0x40, 0x80} {
		if _, n := binary.Uvarint(filter); flags&hasSize != 0 && n > 0 {
			filter = filter[n:]
		}
	}
	if flags&3 != 0 || len(filter) < 3 || filter[0] != lzma2Method[0] {
		return ErrMethod
	}
	window, err := lzma.DecodeDictCap(filter[2])
	if err != nil || window > maxWindow {
		return ErrMethod
	}
	x.block, err = lzma.Reader2Config{DictCap: int(window)}.NewReader2(&x.in)
	return err
}
