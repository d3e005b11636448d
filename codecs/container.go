package codecs

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"

	"simil/codecs/internal/coding"
)

// A container is magic, formatVersion, the length of the codec's name, the
// name, the fields, a checksum of all that, the stream, and a checksum of the
// stream. Numbers are big-endian, and checksums are CRC-32 as in gzip.
const (
	magic         = "\x89SIM"
	formatVersion = 1
	checksumSize  = 4
)

type fields struct {
	CodecVersion uint16
	DataSize     uint64
	StreamSize   uint64
	DataChecksum uint32
}

const (
	// MaxSize is the most data that a container holds, in bytes. A codec works
	// on all of it at once, in memory.
	MaxSize = 256 << 20
	// maxStreamSize is far more than any codec makes of MaxSize bytes.
	maxStreamSize = 4 * MaxSize
)

var (
	// ErrTooLarge is wrapped by the error for data above MaxSize.
	ErrTooLarge = errors.New("data is larger than the limit of 256 MB")
	// ErrNotContainer is the error for input that Compress did not write.
	ErrNotContainer = errors.New("not a file that simil compressed")
	// ErrUnsupported is wrapped by the error for a container that needs a
	// format, codec or version that this package lacks.
	ErrUnsupported = errors.New("not supported by this version of simil")
)

// Compress returns data in a container, which names the codec and lets
// Decompress detect damage. The codec must be one that Lookup returns.
func Compress(codec Codec, data []byte) ([]byte, error) {
	info := codec.Info()
	if known, err := Lookup(info.Name); err != nil || known.Info() != info {
		return nil, fmt.Errorf("a container of the codec %q with these settings is %w", info.Name, ErrUnsupported)
	}
	if len(data) > MaxSize {
		return nil, ErrTooLarge
	}
	stream, _ := codec.Encode(Bytes(data))
	return seal(info.Name, fields{uint16(info.Version), uint64(len(data)), uint64(len(stream)), crc32.ChecksumIEEE(data)}, stream), nil
}

func seal(name string, f fields, stream []byte) []byte {
	header := append([]byte(magic), formatVersion, byte(len(name)))
	header, _ = binary.Append(append(header, name...), binary.BigEndian, f) // fields has a fixed size
	return slices.Concat(header, checksum(header), stream, checksum(stream))
}

func checksum(data []byte) []byte {
	return binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(data))
}

// Decompress reads r, which must hold one container and nothing else, and
// returns the data. It returns none unless all of it is intact. An error is
// r's own, or wraps ErrNotContainer, ErrUnsupported, ErrTooLarge or ErrCorrupt.
func Decompress(r io.Reader) ([]byte, error) {
	name, f, err := readHeader(r)
	if err != nil {
		return nil, err
	}
	codec, err := decoderFor(name, int(f.CodecVersion))
	if err != nil {
		return nil, err
	}
	stream, err := readStream(r, int64(f.StreamSize))
	if err != nil {
		return nil, err
	}
	symbols, err := codec.Decode(stream, int(f.DataSize), ByteAlphabet)
	if err != nil {
		return nil, err
	}
	data := make([]byte, len(symbols))
	for i, symbol := range symbols {
		data[i] = byte(symbol)
	}
	if crc32.ChecksumIEEE(data) != f.DataChecksum {
		return nil, coding.Corrupt("what it decodes to fails its checksum")
	}
	return data, nil
}

// decoderFor returns the codec that reads a version's streams. A codec's
// decoder reads every earlier version; when a change makes that impossible,
// the old decoder is kept and chosen here.
func decoderFor(name string, version int) (Codec, error) {
	codec, err := Lookup(name)
	if err != nil {
		return nil, fmt.Errorf("the codec %q is %w", name, ErrUnsupported)
	}
	if version > codec.Info().Version {
		return nil, fmt.Errorf("version %d of the codec %s is %w", version, name, ErrUnsupported)
	}
	return codec, nil
}

func readHeader(r io.Reader) (name string, f fields, err error) {
	const nameStart = len(magic) + 2
	start, err := readUpTo(r, int64(nameStart))
	switch {
	case err != nil:
		return "", f, err
	case !bytes.HasPrefix(start, []byte(magic)):
		return "", f, ErrNotContainer
	case len(start) < nameStart:
		return "", f, coding.ErrShort
	case start[len(magic)] != formatVersion:
		return "", f, fmt.Errorf("format version %d is %w", start[len(magic)], ErrUnsupported)
	}

	nameSize := int(start[nameStart-1])
	size := nameSize + binary.Size(f)
	rest, err := readUpTo(r, int64(size+checksumSize))
	switch {
	case err != nil:
		return "", f, err
	case len(rest) < size+checksumSize:
		return "", f, coding.ErrShort
	case !bytes.Equal(checksum(slices.Concat(start, rest[:size])), rest[size:]):
		return "", f, coding.Corrupt("its header fails its checksum")
	}
	if _, err := binary.Decode(rest[nameSize:], binary.BigEndian, &f); err != nil {
		return "", f, err
	}
	if f.DataSize > MaxSize || f.StreamSize > maxStreamSize {
		return "", f, ErrTooLarge
	}
	return string(rest[:nameSize]), f, nil
}

func readStream(r io.Reader, size int64) ([]byte, error) {
	want := size + checksumSize
	rest, err := readUpTo(r, want+1)
	switch got := int64(len(rest)); {
	case err != nil:
		return nil, err
	case got < want:
		return nil, coding.Corrupt("it ends too soon, with %d of the %d bytes after its header", got, want)
	case !bytes.Equal(checksum(rest[:size]), rest[size:want]):
		return nil, coding.Corrupt("it fails its checksum")
	case got > want:
		return nil, coding.Corrupt("other data follows its end")
	}
	return rest[:size], nil
}

// readUpTo takes memory for the bytes that arrive, not for those asked for.
func readUpTo(r io.Reader, size int64) ([]byte, error) { return io.ReadAll(io.LimitReader(r, size)) }
