// Package library makes a codec of another library's byte compressor. With an
// alphabet above 256, each symbol is passed as two bytes, high byte first.
package library

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"simil/codecs/internal/coding"
)

// A Codec implements coding.Codec. Its functions are called concurrently.
type Codec struct {
	About coding.Info
	// Compress appends the compressed form of data to stream.
	Compress func(stream, data []byte) []byte
	// Open returns the data of a stream, decoding no more than is read.
	Open func(stream io.Reader) (io.ReadCloser, error)
}

// Info implements coding.Codec.
func (c *Codec) Info() coding.Info {
	info := c.About
	info.Packed = true
	return info
}

// Encode implements coding.Codec.
func (c *Codec) Encode(s coding.Sequence) ([]byte, int64) {
	stream := c.Compress(nil, pack(make([]byte, 0, len(s.Symbols)), s))
	return stream, 8 * int64(len(stream))
}

// Decode implements coding.Codec.
func (c *Codec) Decode(stream []byte, length, alphabet int) ([]coding.Symbol, error) {
	symbols, err := coding.Output(length, alphabet)
	if err != nil {
		return nil, err
	}
	data, err := c.Open(bytes.NewReader(stream))
	if err != nil {
		return nil, classify(err)
	}
	defer data.Close()
	in := bufio.NewReader(data)
	for len(symbols) < length {
		symbol, err := unpack(in, alphabet)
		if err != nil {
			return nil, classify(err)
		}
		if symbol >= alphabet {
			return nil, coding.ErrInvalid
		}
		symbols = append(symbols, coding.Symbol(symbol))
	}
	// The library checks its trailer only on reaching it.
	switch _, err := in.ReadByte(); err {
	case io.EOF:
		return symbols, nil
	case nil:
		return nil, coding.Corrupt("it goes on after its last symbol")
	default:
		return nil, classify(err)
	}
}

// NewMeter implements coding.Codec. It compresses each pair whole, since the
// libraries cannot copy an encoder in mid-stream.
func (c *Codec) NewMeter() coding.Meter {
	var data, stream []byte
	return coding.NewBatchMeter(func(s coding.Sequence) int64 {
		data = pack(data[:0], s)
		stream = c.Compress(stream[:0], data)
		return 8 * int64(len(stream))
	})
}

func pack(data []byte, s coding.Sequence) []byte {
	for _, symbol := range s.Symbols {
		if s.Alphabet > coding.ByteAlphabet {
			data = append(data, byte(symbol>>8))
		}
		data = append(data, byte(symbol))
	}
	return data
}

func unpack(in *bufio.Reader, alphabet int) (int, error) {
	first, err := in.ReadByte()
	if err != nil || alphabet <= coding.ByteAlphabet {
		return int(first), err
	}
	second, err := in.ReadByte()
	return int(first)<<8 | int(second), err
}

func classify(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return coding.ErrShort
	}
	return coding.Corrupt("%v", err)
}
