// Package sound reads signals: recordings in WAV files, and columns of measurements.
package sound

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"simil/internal/base/numeric"
)

// IsSound reports whether data starts as a WAV file does.
func IsSound(data []byte) bool {
	return len(data) >= 12 && string(data[:4]) == "RIFF" && string(data[8:12]) == "WAVE"
}

// A Sound is a recording in a WAV file.
type Sound struct {
	// Frames is the number of samples in each channel, and Rate how many of
	// them make a second.
	Frames, Channels, Rate int

	data   []byte
	width  int
	sample func([]byte) float64
}

// Decode reads a WAV file of whole numbers of 8 to 32 bits, or of floats.
// The sound shares memory with data.
func Decode(data []byte) (*Sound, error) {
	if !IsSound(data) {
		return nil, errors.New("not a WAV file; export the sound as WAV")
	}
	var format, samples []byte
	for rest := data[12:]; len(rest) >= 8; {
		name, size := string(rest[:4]), int64(binary.LittleEndian.Uint32(rest[4:]))
		rest = rest[8:]
		// A recorder that streams or is cut off leaves the size unset.
		if size > int64(len(rest)) || size == 0 && name == "data" {
			size = int64(len(rest))
		}
		switch name {
		case "fmt ":
			format = rest[:size]
		case "data":
			samples = rest[:size]
		}
		rest = rest[min(size+size%2, int64(len(rest))):]
	}
	if len(format) < 16 {
		return nil, errors.New("the WAV file does not say how its sound is stored; export it again")
	}
	field := func(at int) int { return int(binary.LittleEndian.Uint16(format[at:])) }
	const extensible = 0xfffe
	tag, bits := field(0), field(14)
	if tag == extensible && len(format) >= 26 {
		tag = field(24)
	}
	s := &Sound{
		Channels: field(2), Rate: int(binary.LittleEndian.Uint32(format[4:]) & math.MaxInt32),
		data: samples, width: (bits + 7) / 8,
	}
	if s.sample = sampleReader(tag, s.width); s.sample == nil || s.Channels == 0 {
		return nil, fmt.Errorf("WAV format %d with %d channels of %d bits is not supported; export it as 16-bit PCM", tag, s.Channels, bits)
	}
	if s.Frames = len(samples) / (s.Channels * s.width); s.Frames == 0 {
		return nil, errors.New("the WAV file holds no sound; export it again")
	}
	return s, nil
}

// sampleReader returns a function that reads one sample, or nil.
func sampleReader(tag, width int) func([]byte) float64 {
	const pcm, float = 1, 3
	// Floats may run a little over full scale; far over it they are damage.
	sane := func(v float64) float64 {
		if math.Abs(v) <= 1<<32 {
			return v
		}
		return 0
	}
	switch {
	case tag == pcm && width == 1:
		return func(b []byte) float64 { return (float64(b[0]) - 128) / 128 }
	case tag == pcm && width >= 2 && width <= 4:
		return func(b []byte) float64 {
			var v uint32
			for _, part := range b[:width] {
				v = v>>8 | uint32(part)<<24
			}
			return float64(int32(v)) / (1 << 31)
		}
	case tag == float && width == 4:
		return func(b []byte) float64 { return sane(float64(math.Float32frombits(binary.LittleEndian.Uint32(b)))) }
	case tag == float && width == 8:
		return func(b []byte) float64 { return sane(math.Float64frombits(binary.LittleEndian.Uint64(b))) }
	}
	return nil
}

// Samples returns the mean of the channels, stretched to n samples.
func (s *Sound) Samples(n int) []float64 {
	samples := make([]float64, n)
	scale := 1 / (float64(s.Frames) * float64(s.Channels))
	numeric.Overlaps(s.Frames, n, func(frame, cell int, weight int64) {
		var sum float64
		for c := range s.Channels {
			sum += s.sample(s.data[(frame*s.Channels+c)*s.width:])
		}
		samples[cell] += float64(sum * scale * float64(weight))
	})
	return samples
}
