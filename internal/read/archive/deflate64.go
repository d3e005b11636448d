package archive

// Deflate64, which Windows Explorer uses for large zips, is DEFLATE (RFC 1951)
// with three changes: the window is 64 KiB, distance codes 30 and 31 are in
// use, and length code 285 stands for 3 plus 16 extra bits.

import (
	"bufio"
	"io"
)

const (
	deflate64Window = 1 << 16
	maxCodeLength   = 15
	endOfBlock      = 256
)

// A prefixCode is a canonical Huffman code: how many codes there are of each
// length, and the symbols in the order of their codes.
type prefixCode struct {
	count   [maxCodeLength + 1]int
	symbols []int
}

func newPrefixCode(lengths []int) *prefixCode {
	c := new(prefixCode)
	for length := 1; length <= maxCodeLength; length++ {
		for symbol, l := range lengths {
			if l == length {
				c.count[length]++
				c.symbols = append(c.symbols, symbol)
			}
		}
	}
	return c
}

// An inflater reads a Deflate64 stream. It holds its first error.
type inflater struct {
	in         *bufio.Reader
	held, have uint32 // bits not yet used, and how many
	err        error

	out  []byte // the window, then what has not been read yet
	read int

	last               bool
	stored             int
	literals, distance *prefixCode // nil between blocks
}

func newInflater(r io.Reader) *inflater { return &inflater{in: bufio.NewReader(r)} }

func (f *inflater) Read(p []byte) (int, error) {
	if f.read == len(f.out) && f.err == nil {
		if len(f.out) > 2*deflate64Window {
			f.out = append(f.out[:0], f.out[len(f.out)-deflate64Window:]...)
			f.read = len(f.out)
		}
		for f.err == nil && len(f.out)-f.read < deflate64Window {
			f.step()
		}
	}
	if f.read == len(f.out) {
		return 0, f.err
	}
	n := copy(p, f.out[f.read:])
	f.read += n
	return n, nil
}

func (f *inflater) bits(n int) int {
	for f.have < uint32(n) {
		b, err := f.in.ReadByte()
		if err != nil {
			f.err = ErrDamaged
		}
		f.held |= uint32(b) << f.have
		f.have += 8
	}
	v := f.held & (1<<n - 1)
	f.held >>= n
	f.have -= uint32(n)
	return int(v)
}

func (f *inflater) symbol(c *prefixCode) int {
	// rank is the place of the bits read so far among the codes of their length.
	rank, shorter := 0, 0
	for _, count := range c.count[1:] {
		if rank = rank<<1 | f.bits(1); rank < count {
			return c.symbols[shorter+rank]
		}
		rank -= count
		shorter += count
	}
	f.err = ErrDamaged
	return 0
}

// step decodes a block's header, one byte or one copy.
func (f *inflater) step() {
	switch {
	case f.stored > 0:
		f.stored--
		f.out = append(f.out, byte(f.bits(8)))
	case f.literals == nil && f.last:
		f.err = io.EOF
	case f.literals == nil:
		f.beginBlock()
	default:
		switch symbol := f.symbol(f.literals); {
		case symbol < endOfBlock:
			f.out = append(f.out, byte(symbol))
		case symbol == endOfBlock:
			f.literals = nil
		default:
			f.repeat(symbol - endOfBlock - 1)
		}
	}
}

func (f *inflater) repeat(code int) {
	length := 3 + code
	switch extra := code/4 - 1; {
	case code > 28:
		f.err = ErrDamaged
	case code == 28:
		length = 3 + f.bits(16)
	case extra > 0:
		length = 3 + (4+code%4)<<extra + f.bits(extra)
	}
	code = f.symbol(f.distance)
	distance := 1 + code
	if extra := code/2 - 1; extra > 0 {
		distance = 1 + (2+code%2)<<extra + f.bits(extra)
	}
	if distance > len(f.out) {
		f.err = ErrDamaged
	}
	for from := len(f.out) - distance; length > 0 && f.err == nil; {
		n := min(length, len(f.out)-from)
		f.out = append(f.out, f.out[from:from+n]...)
		length -= n
	}
}

func (f *inflater) beginBlock() {
	f.last = f.bits(1) == 1
	switch f.bits(2) {
	case 0:
		f.bits(int(f.have))
		if f.stored = f.bits(16); f.stored != f.bits(16)^0xffff {
			f.err = ErrDamaged
		}
	case 1:
		var lengths []int
		for _, run := range [...]struct{ count, length int }{{144, 8}, {112, 9}, {24, 7}, {8, 8}, {32, 5}} {
			for range run.count {
				lengths = append(lengths, run.length)
			}
		}
		f.literals, f.distance = newPrefixCode(lengths[:288]), newPrefixCode(lengths[288:])
	case 2:
		f.readCodes()
	default:
		f.err = ErrDamaged
	}
}

func (f *inflater) readCodes() {
	literals, distances, given := 257+f.bits(5), 1+f.bits(5), 4+f.bits(4)
	order := [...]int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
	var headerLengths [len(order)]int
	for _, symbol := range order[:given] {
		headerLengths[symbol] = f.bits(3)
	}
	header := newPrefixCode(headerLengths[:])
	var lengths []int
	for len(lengths) < literals+distances && f.err == nil {
		length, times := f.symbol(header), 1
		switch {
		case length == 16 && len(lengths) == 0:
			f.err = ErrDamaged
		case length == 16:
			length, times = lengths[len(lengths)-1], 3+f.bits(2)
		case length == 17:
			length, times = 0, 3+f.bits(3)
		case length == 18:
			length, times = 0, 11+f.bits(7)
		}
		for range times {
			lengths = append(lengths, length)
		}
	}
	if len(lengths) != literals+distances {
		f.err = ErrDamaged
		return
	}
	f.literals, f.distance = newPrefixCode(lengths[:literals]), newPrefixCode(lengths[literals:])
}
