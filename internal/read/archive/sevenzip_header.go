package archive

// The 7z library sizes its tables and windows by the numbers in a header before
// it has checked any of them. This file walks the header first, following the
// grammar of 7zFormat.txt, and refuses the numbers that are out of bounds.

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"
	"math/bits"
	"slices"

	"github.com/ulikunitz/xz/lzma"
)

// Property ids and method ids of the format.
const (
	idEnd           = 0x00
	idHeader        = 0x01
	idMainStreams   = 0x04
	idFiles         = 0x05
	idPackInfo      = 0x06
	idUnpackInfo    = 0x07
	idSubStreams    = 0x08
	idSize          = 0x09
	idCRC           = 0x0a
	idFolder        = 0x0b
	idUnpackSize    = 0x0c
	idStreamCounts  = 0x0d
	idEncodedHeader = 0x17

	copyMethod  = "\x00"
	lzmaMethod  = "\x03\x01\x01"
	lzma2Method = "\x21"
	ppmdMethod  = "\x03\x04\x01"
	aesMethod   = "\x06\xf1\x07\x01"

	startHeaderSize = 32
)

// checkSevenZip reports whether an archive is empty, or why it is refused.
func checkSevenZip(r io.ReaderAt, size int64, limits Limits) (empty bool, err error) {
	start := make([]byte, startHeaderSize)
	if n, _ := r.ReadAt(start, 0); n < len(start) || crc32.ChecksumIEEE(start[12:]) != binary.LittleEndian.Uint32(start[8:]) {
		return false, ErrDamaged
	}
	offset, length := binary.LittleEndian.Uint64(start[12:]), binary.LittleEndian.Uint64(start[20:])
	if offset > uint64(size) || length > uint64(size) {
		return false, ErrDamaged
	}
	if length == 0 {
		return true, nil
	}
	h := &headerWalker{limits: limits, in: bufio.NewReader(io.NewSectionReader(r, startHeaderSize+int64(offset), int64(length)))}
	id := h.byte()
	if id == idEncodedHeader {
		if h.streams(); h.err != nil {
			return false, h.err
		}
		decoded, err := h.decodeHeader(io.NewSectionReader(r, startHeaderSize+h.packedAt, size))
		if err != nil {
			return false, err
		}
		h = &headerWalker{limits: limits, in: bufio.NewReader(decoded)}
		id = h.byte()
	}
	h.expect(id == idHeader, ErrDamaged)
	if id = h.byte(); id == idMainStreams {
		h.streams()
		id = h.byte()
	}
	if id == idFiles {
		h.count()
	} else {
		h.expect(id == idEnd, ErrDamaged)
	}
	return false, h.err
}

// A headerWalker holds its first error, and reads zeros from then on.
type headerWalker struct {
	limits Limits
	in     *bufio.Reader
	err    error

	// What it takes to decode a header that is itself compressed.
	packedAt   int64
	coders     int
	method     string
	properties []byte
	unpacked   int64
}

func (h *headerWalker) expect(ok bool, otherwise error) {
	if !ok && h.err == nil {
		h.err = otherwise
	}
}

func (h *headerWalker) byte() byte {
	b, err := h.in.ReadByte()
	if h.expect(err == nil, ErrDamaged); h.err != nil {
		return 0
	}
	return b
}

func (h *headerWalker) bytes(n int) []byte {
	b := make([]byte, n)
	for i := range b {
		b[i] = h.byte()
	}
	return b
}

// number reads a number whose first byte's leading ones count its other bytes.
func (h *headerWalker) number() uint64 {
	first := h.byte()
	more := bits.LeadingZeros8(^first)
	v := uint64(first&(0x7f>>more)) << (8 * more)
	for i := range more {
		v |= uint64(h.byte()) << (8 * i)
	}
	return v
}

func (h *headerWalker) atMost(limit int64, otherwise error) int64 {
	v := h.number()
	if h.expect(v <= uint64(limit), otherwise); h.err != nil {
		return 0
	}
	return int64(v)
}

func (h *headerWalker) count() int { return int(h.atMost(int64(h.limits.Entries), ErrTooMany)) }

func (h *headerWalker) skipNumbers(n int) {
	for range n {
		h.number()
	}
}

// skipChecksums passes over the optional checksums of n items.
func (h *headerWalker) skipChecksums(n int) {
	if h.byte() == 0 {
		present := h.bytes((n + 7) / 8)
		if n%8 != 0 {
			present[n/8] &^= 0xff >> (n % 8)
		}
		n = 0
		for _, b := range present {
			n += bits.OnesCount8(b)
		}
	}
	h.bytes(4 * n)
}

// optional runs read if id is the one wanted, and returns the id that follows.
func (h *headerWalker) optional(id, wanted byte, read func()) byte {
	if id != wanted {
		return id
	}
	read()
	return h.byte()
}

func (h *headerWalker) streams() {
	folders := 0
	id := h.optional(h.byte(), idPackInfo, func() {
		h.packedAt = h.atMost(1<<60, ErrDamaged)
		packs := int(h.atMost(4*int64(h.limits.Entries), ErrTooMany)) // The BCJ2 filter has four.
		id := h.optional(h.byte(), idSize, func() { h.skipNumbers(packs) })
		h.expect(h.optional(id, idCRC, func() { h.skipChecksums(packs) }) == idEnd, ErrDamaged)
	})
	id = h.optional(id, idUnpackInfo, func() { folders = h.folders() })
	id = h.optional(id, idSubStreams, func() {
		files, filled := folders, folders
		id := h.optional(h.byte(), idStreamCounts, func() {
			files, filled = 0, 0
			for range folders {
				n := h.count()
				files, filled = files+n, filled+min(n, 1)
				h.expect(files <= h.limits.Entries, ErrTooMany)
			}
		})
		id = h.optional(id, idSize, func() { h.skipNumbers(files - filled) })
		h.expect(h.optional(id, idCRC, func() { h.skipChecksums(files) }) == idEnd, ErrDamaged)
	})
	h.expect(id == idEnd, ErrDamaged)
}

func (h *headerWalker) folders() int {
	h.expect(h.byte() == idFolder, ErrDamaged)
	folders, outputs := h.count(), 0
	h.expect(h.byte() == 0, ErrMethod)
	for i := 0; i < folders && h.err == nil; i++ {
		in, out := 0, 0
		for range h.atMost(8, ErrMethod) {
			i, o := h.coder()
			in, out = in+i, out+o
		}
		h.expect(out > 0 && in >= out, ErrDamaged)
		h.skipNumbers(2 * (out - 1))
		if packed := in - (out - 1); packed > 1 {
			h.skipNumbers(packed)
		}
		outputs += out
	}
	h.expect(h.byte() == idUnpackSize, ErrDamaged)
	for range outputs {
		h.unpacked = h.atMost(max(h.limits.Stream, h.maxHeader()), ErrTooLarge)
	}
	h.expect(h.optional(h.byte(), idCRC, func() { h.skipChecksums(folders) }) == idEnd, ErrDamaged)
	return folders
}

// maxHeader allows each entry a name of ordinary length.
func (h *headerWalker) maxHeader() int64 { return 1<<16 + 512*int64(min(h.limits.Entries, 1<<30)) }

func (h *headerWalker) coder() (in, out int) {
	flags := h.byte()
	h.coders++
	h.method, h.properties = string(h.bytes(int(flags&15))), nil
	in, out = 1, 1
	if flags&0x10 != 0 {
		in, out = int(h.atMost(4, ErrMethod)), int(h.atMost(4, ErrMethod))
	}
	if flags&0x20 != 0 {
		h.properties = h.bytes(int(h.atMost(64, ErrMethod)))
	}
	h.expect(h.method != aesMethod, ErrLocked)
	h.expect(h.window() <= maxWindow, ErrMethod)
	return in, out
}

// window returns the memory that the last coder asks for.
func (h *headerWalker) window() int64 {
	switch p := h.properties; {
	case (h.method == lzmaMethod || h.method == ppmdMethod) && len(p) == 5:
		return int64(binary.LittleEndian.Uint32(p[1:]))
	case h.method == lzma2Method && len(p) == 1:
		if size, err := lzma.DecodeDictCap(p[0]); err == nil {
			return size
		}
	case h.method != lzmaMethod && h.method != lzma2Method && h.method != ppmdMethod:
		return 0
	}
	return maxWindow + 1
}

func (h *headerWalker) decodeHeader(packed io.Reader) (decoded io.Reader, err error) {
	packed = bufio.NewReader(packed)
	switch {
	case h.unpacked > h.maxHeader():
		return nil, ErrTooMany
	case h.coders != 1:
		return nil, ErrMethod
	case h.method == copyMethod:
		decoded = packed
	case h.method == lzmaMethod:
		start := binary.LittleEndian.AppendUint64(slices.Clone(h.properties), uint64(h.unpacked))
		decoded, err = lzma.NewReader(io.MultiReader(bytes.NewReader(start), packed))
	case h.method == lzma2Method:
		decoded, err = lzma.Reader2Config{DictCap: int(h.window())}.NewReader2(packed)
	default:
		return nil, ErrMethod
	}
	if err != nil {
		return nil, ErrDamaged
	}
	return io.LimitReader(decoded, h.unpacked), nil
}
