package codecs_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"simil/codecs"
	"simil/codecs/internal/codectest"
)

// promises returns what the suite may expect of a codec.
func promises(codec codecs.Codec) codectest.Options {
	segmented := slices.Contains([]string{"lza", "dna", "protein"}, codec.Info().Name)
	return codectest.Options{Concatenates: !segmented, Exact: !segmented && codec.Info().Name != "aligned"}
}

// forEach runs a test on every codec in the registry.
func forEach(t *testing.T, test func(*testing.T, codecs.Codec)) {
	for _, codec := range codecs.All() {
		t.Run(codec.Info().Name, func(t *testing.T) { test(t, codec) })
	}
}

func TestSuite(t *testing.T) {
	forEach(t, func(t *testing.T, codec codecs.Codec) { codectest.Run(t, codec, promises(codec)) })
}

func TestCanterbury(t *testing.T) {
	files := codectest.Canterbury(t)
	aliceBytes := map[string]int64{
		"huffman": 88_500, "lzw": 64_000, "arith": 88_000, "lza": 54_179,
		"shannon-fano": 92_000, "adaptive-huffman": 88_500, "lz78": 82_000,
		"bwt": 45_000, "ppm": 42_000, "rle": 152_089 * 105 / 100,
	}
	// The targets are for whole files, so they must leave room for a header.
	const header = 64
	forEach(t, func(t *testing.T, codec codecs.Codec) {
		for name, s := range files {
			size := codectest.RoundTrip(t, codec, promises(codec), s)/8 + header
			if most, ok := aliceBytes[codec.Info().Name]; ok && name == "alice29.txt" && size > most {
				t.Errorf("%s takes %d bytes, want at most %d", name, size, most)
			}
		}
	})
}

func TestLookup(t *testing.T) {
	_, unknown := codecs.Lookup("zip")
	if !errors.Is(unknown, codecs.ErrUnknown) {
		t.Fatalf("an unknown name gave error %v", unknown)
	}
	forEach(t, func(t *testing.T, codec codecs.Codec) {
		info := codec.Info()
		if found, err := codecs.Lookup(strings.ToUpper(info.Name)); err != nil || found.Info() != info {
			t.Errorf("Lookup found %v, error %v", found, err)
		}
		if !strings.Contains(unknown.Error(), " "+info.Name) {
			t.Errorf("%q does not list the codec", unknown)
		}
		if info.Version < 1 || info.Summary == "" {
			t.Errorf("%+v lacks a version or a summary", info)
		}
	})
}
