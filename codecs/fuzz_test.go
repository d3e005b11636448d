package codecs_test

import (
	"testing"

	"simil/codecs"
	"simil/codecs/internal/codectest"
)

// Each input goes to one codec, chosen by its first argument, so that these two
// targets cover every codec in the registry.

func FuzzDecode(f *testing.F) {
	all := codecs.All()
	for i, codec := range all {
		for _, alphabet := range []int{4, codecs.ByteAlphabet, codecs.MaxAlphabet} {
			stream, _ := codec.Encode(codectest.Text(1, 200, alphabet))
			f.Add(uint8(i), stream, uint16(200), uint16(alphabet-1))
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, stream []byte, length, lastSymbol uint16) {
		_ = codectest.Survive(t, all[int(which)%len(all)], stream, int(length), max(2, int(lastSymbol)+1))
	})
}

func FuzzRoundTrip(f *testing.F) {
	all := codecs.All()
	for i := range all {
		f.Add(uint8(i), []byte("abracadabra, abracadabra"), uint16(255), uint8(13))
		f.Add(uint8(i), []byte("GATTACAAAAAAAGATTACA"), uint16(65535), uint8(7))
	}
	f.Fuzz(func(t *testing.T, which uint8, data []byte, lastSymbol uint16, cut uint8) {
		codec := all[int(which)%len(all)]
		s := codecs.Sequence{Alphabet: max(2, int(lastSymbol)+1)}
		for _, b := range data {
			s.Symbols = append(s.Symbols, codecs.Symbol(int(b)*257%s.Alphabet))
		}
		whole := codectest.RoundTrip(t, codec, promises(codec), s)

		x, y := s, s
		at := min(int(cut), len(data))
		x.Symbols, y.Symbols = s.Symbols[:at], s.Symbols[at:]
		meter := codec.NewMeter()
		meter.Prime(meter.Prepare(x))
		joint, slack := meter.Joint(meter.Prepare(y)), int64(0)
		if !promises(codec).Exact {
			slack = 16 + whole/1000
		}
		if promises(codec).Concatenates && max(joint-whole, whole-joint) > slack {
			t.Errorf("the halves take %d bits together, and the whole %d", joint, whole)
		}
	})
}
