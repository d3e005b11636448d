package codecs_test

import (
	"testing"
	"time"

	"simil/codecs"
	"simil/codecs/internal/codectest"
)

// repeats are the inputs on which a careless match finder or suffix sort takes
// quadratic time, each made at any length.
var repeats = map[string]func(length int) codecs.Sequence{
	"run": func(length int) codecs.Sequence { return codectest.Repeat(length, codecs.ByteAlphabet, 'a') },
	"line": func(length int) codecs.Sequence {
		return codectest.Repeat(length/100, codecs.ByteAlphabet, codectest.Text(1, 100, codecs.ByteAlphabet).Symbols...)
	},
	"fibonacci": func(length int) codecs.Sequence {
		word := []byte("ab")
		for previous := 1; len(word) < length; {
			word, previous = append(word, word[:previous]...), len(word)
		}
		return codectest.Bytes(word[:length])
	},
}

// In quadratic time this would take some 10^11 steps, and stall the test run.
func TestLongRepeats(t *testing.T) {
	codectest.Slow(t)
	forEach(t, func(t *testing.T, codec codecs.Codec) {
		for _, generate := range repeats {
			codectest.RoundTrip(t, codec, promises(codec), generate(400_000))
		}
	})
}

func TestJointDoesNotAllocate(t *testing.T) {
	forEach(t, func(t *testing.T, codec codecs.Codec) {
		if codec.Info().Packed {
			t.Skip("the library decides what to allocate")
		}
		meter := codec.NewMeter()
		meter.Prime(meter.Prepare(codectest.Text(1, 1001, codecs.MaxAlphabet)))
		y := meter.Prepare(codectest.Text(5, 1000, codecs.MaxAlphabet))
		if n := testing.AllocsPerRun(5, func() { meter.Joint(y) }); n > 0 && promises(codec).Concatenates {
			t.Errorf("%v allocations for each pair", n)
		}
	})
}

// BenchmarkScaling reports how much longer a symbol takes to code and decode in
// an input ten times as long: 1 is linear, and 10 would be quadratic.
func BenchmarkScaling(b *testing.B) {
	inputs := map[string]func(int) codecs.Sequence{
		"text":   func(length int) codecs.Sequence { return codectest.Text(1, length, codecs.ByteAlphabet) },
		"tokens": func(length int) codecs.Sequence { return codectest.Noise(1, length, codecs.MaxAlphabet) },
	}
	for name, generate := range repeats {
		inputs[name] = generate
	}
	for _, codec := range codecs.All() {
		for name, generate := range inputs {
			b.Run(codec.Info().Name+"/"+name, func(b *testing.B) {
				var spent [2]time.Duration
				sequences := [2]codecs.Sequence{generate(300_000), generate(3_000_000)}
				for b.Loop() {
					for i, s := range sequences {
						start := time.Now()
						codectest.RoundTrip(b, codec, promises(codec), s)
						spent[i] += time.Since(start)
					}
				}
				b.ReportMetric(float64(spent[1])/float64(10*spent[0]), "slowdown")
			})
		}
	}
}

// BenchmarkJoint measures a pair of the size of two short programs, in tokens.
func BenchmarkJoint(b *testing.B) {
	for _, codec := range codecs.All() {
		b.Run(codec.Info().Name, func(b *testing.B) {
			meter := codec.NewMeter()
			meter.Prime(meter.Prepare(codectest.Text(1, 500, codecs.MaxAlphabet)))
			y := meter.Prepare(codectest.Text(5, 500, codecs.MaxAlphabet))
			for b.Loop() {
				meter.Joint(y)
			}
		})
	}
}
