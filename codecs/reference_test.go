package codecs_test

import (
	"bytes"
	"os"
	"os/exec"
	"testing"

	"simil/codecs"
	"simil/codecs/gzip"
	"simil/codecs/internal/codectest"
	"simil/codecs/zstd"
)

func TestOutsideProgramsReadTheReferenceStreams(t *testing.T) {
	for _, codec := range []codecs.Codec{gzip.New(), zstd.New()} {
		program := codec.Info().Name
		t.Run(program, func(t *testing.T) {
			if _, err := exec.LookPath(program); err != nil && os.Getenv("CI") == "" {
				t.Skip(err)
			}
			sample := readFile(t, "testdata/sample.txt")
			stream, _ := codec.Encode(codecs.Bytes(sample))
			command := exec.Command(program, "-dc")
			command.Stdin = bytes.NewReader(stream)
			if got, err := command.Output(); err != nil || !bytes.Equal(got, sample) {
				t.Errorf("got %q, error %v", got, err)
			}
		})
	}
}

func TestReachIsWhereGzipStopsSeeing(t *testing.T) {
	codec := gzip.New()
	for _, alphabet := range []int{codecs.ByteAlphabet, codecs.MaxAlphabet} {
		reach := codec.Info().Reach(alphabet)
		for length, sees := range map[int]bool{reach * 9 / 10: true, reach * 11 / 10: false} {
			x := codectest.Noise(1, length, alphabet)
			_, once := codec.Encode(x)
			_, twice := codec.Encode(codectest.Join(x, x))
			if (twice < once*3/2) != sees {
				t.Errorf("%d symbols of %d take %d bits, and %d twice over", length, alphabet, once, twice)
			}
		}
	}
}

// A few hundred tokens use a tiny part of their alphabet, and must not pay for
// the rest: no codec may spend more than writing them plainly would.
func TestShortTokenSequencesShrink(t *testing.T) {
	s := codectest.Text(1, 300, codecs.MaxAlphabet)
	forEach(t, func(t *testing.T, codec codecs.Codec) {
		if _, bits := codec.Encode(s); bits > 16*300 {
			t.Errorf("300 tokens take %d bits", bits)
		}
	})
}

// The decoder's bound on the window must not become a bound on the data.
func TestZstdPastItsWindow(t *testing.T) {
	codectest.Slow(t)
	codec := zstd.New()
	codectest.RoundTrip(t, codec, promises(codec), codectest.Repeat(codec.Info().Window/2+1, codecs.MaxAlphabet, 1))
}
