package rle

import (
	"errors"
	"testing"

	"simil/codecs/internal/codectest"
	"simil/codecs/internal/coding"
)

func TestSizes(t *testing.T) {
	for text, want := range map[string]int64{"abc": 24, "aabb": 34, "aaaaaaaaab": 16 + 7 + 8} {
		if _, got := New().Encode(codectest.Bytes(text)); got != want {
			t.Errorf("%s takes %d bits, want %d", text, got, want)
		}
	}
}

func TestRunLongerThanTheSequence(t *testing.T) {
	stream := []byte{'a', 'a', 0, 0, 0, 0, 0xff, 0xff, 0xff, 0xff, 0x80}
	if _, err := New().Decode(stream, 100, coding.ByteAlphabet); !errors.Is(err, coding.ErrCorrupt) {
		t.Errorf("a run of eight billion gave error %v", err)
	}
}
