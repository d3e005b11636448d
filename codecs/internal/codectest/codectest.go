// Package codectest holds the tests that every codec must pass, and sequences
// to test with. Package codecs runs them on everything in its registry.
package codectest

import (
	"errors"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"simil/codecs/internal/coding"
)

// Options says which promises a codec makes beyond those of its interface.
type Options struct {
	// Concatenates is set if a pair is coded as one sequence, so that Joint is
	// the size of encoding x followed by y. Otherwise it is two segments, and
	// the codec's own tests must check Joint against a real stream.
	Concatenates bool
	// Exact is set if a meter agrees with the encoder to the bit. Otherwise
	// they may differ by 2 bytes plus 0.1%.
	Exact bool
}

// alphabets are the sizes tried: the limits, the usual ones and awkward ones.
var alphabets = []int{2, 3, 5, coding.ByteAlphabet, 257, 1000, coding.MaxAlphabet}

// Slow skips a test under -short. It is for those that take long on one
// goroutine, where the race detector has nothing to find.
func Slow(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("slow, and uses one goroutine")
	}
}

// Run runs the whole suite.
func Run(t *testing.T, codec coding.Codec, options Options) {
	Slow(t)
	t.Run("edges", func(t *testing.T) { testEdges(t, codec, options) })
	t.Run("random", func(t *testing.T) { testRandom(t, codec, options) })
	t.Run("pairs", func(t *testing.T) { testPairs(t, codec, options) })
	t.Run("damage", func(t *testing.T) { testDamage(t, codec) })
}

// RoundTrip checks that s is decoded as it was and that a meter agrees with
// the encoder. It returns the size in bits.
func RoundTrip(t testing.TB, codec coding.Codec, options Options, s coding.Sequence) int64 {
	t.Helper()
	original := slices.Clone(s.Symbols)
	stream, bits := codec.Encode(s)
	if int64(len(stream)) != (bits+7)/8 {
		t.Fatalf("%d bits are in a stream of %d bytes", bits, len(stream))
	}
	decoded, err := codec.Decode(stream, len(original), s.Alphabet)
	if err != nil || !slices.Equal(decoded, original) {
		t.Fatalf("%d symbols from an alphabet of %d did not come back (error: %v)", len(original), s.Alphabet, err)
	}
	if counted := codec.NewMeter().Prepare(s).Bits(); !options.agree(counted, bits) {
		t.Fatalf("%d symbols from an alphabet of %d: counted %d bits, wrote %d", len(original), s.Alphabet, counted, bits)
	}
	if !slices.Equal(s.Symbols, original) {
		t.Fatal("the codec changed its input")
	}
	return bits
}

func (o Options) agree(counted, written int64) bool {
	if o.Exact {
		return counted == written
	}
	return math.Abs(float64(counted-written)) <= 16+float64(written)/1000
}

func testEdges(t *testing.T, codec coding.Codec, options Options) {
	every := coding.Sequence{Alphabet: coding.MaxAlphabet}
	for i := range coding.MaxAlphabet + 100 {
		every.Symbols = append(every.Symbols, coding.Symbol(i*40503))
	}
	for name, s := range map[string]coding.Sequence{
		"empty":         Bytes(""),
		"no tokens":     {Alphabet: coding.MaxAlphabet},
		"one byte":      Bytes("a"),
		"last token":    Repeat(1, coding.MaxAlphabet, coding.MaxAlphabet-1),
		"zeros":         Repeat(1000, coding.ByteAlphabet, 0),
		"repeated byte": Repeat(100_000, coding.ByteAlphabet, 'a'),
		"period two":    Repeat(5000, 2, 0, 1),
		"random bytes":  Noise(1, 50_000, coding.ByteAlphabet),
		"random bits":   Noise(2, 20_000, 2),
		"every token":   every,
		"long text":     Text(3, 100_000, coding.MaxAlphabet),
	} {
		t.Run(name, func(t *testing.T) { RoundTrip(t, codec, options, s) })
	}
}

func testRandom(t *testing.T, codec coding.Codec, options Options) {
	r := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(140) {
		generate := []func(uint64, int, int) coding.Sequence{Text, Text, Noise}[seed%3]
		RoundTrip(t, codec, options, generate(seed, r.IntN(2<<r.IntN(12)), alphabets[int(seed)%len(alphabets)]))
	}
}

// testPairs uses one meter throughout, as a worker does, with sequences that
// another prepared. Nothing that it measured before may affect a size.
func testPairs(t *testing.T, codec coding.Codec, options Options) {
	worker, other := codec.NewMeter(), codec.NewMeter()
	for _, alphabet := range []int{coding.ByteAlphabet, coding.MaxAlphabet, 3} {
		items := []coding.Sequence{
			Text(4, 1501, alphabet), {Alphabet: alphabet}, Text(8, 700, alphabet),
			Repeat(1, alphabet, 1), Repeat(300, alphabet, 1), Noise(5, 99, alphabet),
		}
		var prepared []coding.Prepared
		for _, s := range items {
			prepared = append(prepared, other.Prepare(s))
		}
		for i, x := range items {
			worker.Prime(prepared[i])
			for j, y := range items {
				got := worker.Joint(prepared[j])
				if alone := worker.Prepare(y).Bits(); alone != prepared[j].Bits() {
					t.Fatalf("alphabet %d, item %d: %d bits on one meter and %d on another", alphabet, j, alone, prepared[j].Bits())
				}
				fresh := codec.NewMeter()
				fresh.Prime(prepared[i])
				if want := fresh.Joint(prepared[j]); got != want {
					t.Fatalf("alphabet %d, pair %d, %d: %d bits on a used meter and %d on a new one", alphabet, i, j, got, want)
				}
				if !options.Concatenates {
					continue
				}
				if _, want := codec.Encode(Join(x, y)); !options.agree(got, want) {
					t.Fatalf("alphabet %d, pair %d, %d: counted %d bits, wrote %d", alphabet, i, j, got, want)
				}
			}
		}
	}
}

// Survive decodes a stream that may be anything. The result must be the
// symbols asked for or an error of the right class.
func Survive(t testing.TB, codec coding.Codec, stream []byte, length, alphabet int) error {
	t.Helper()
	symbols, err := codec.Decode(stream, length, alphabet)
	switch {
	case err != nil && !errors.Is(err, coding.ErrCorrupt):
		t.Fatalf("error %q does not wrap ErrCorrupt", err)
	case err == nil && len(symbols) != length:
		t.Fatalf("decoded %d symbols, want %d", len(symbols), length)
	case err == nil && length > 0 && int(slices.Max(symbols)) >= alphabet:
		t.Fatalf("decoded symbol %d from an alphabet of %d", slices.Max(symbols), alphabet)
	}
	return err
}

func testDamage(t *testing.T, codec coding.Codec) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, alphabet := range alphabets {
		const length = 600
		stream, _ := codec.Encode(Text(6, length, alphabet))
		for range 20 {
			damaged := slices.Clone(stream)
			damaged[r.IntN(1+r.IntN(len(damaged)))] ^= 1 << r.IntN(8)
			_ = Survive(t, codec, damaged, length, alphabet)
			_ = Survive(t, codec, damaged[:r.IntN(len(damaged))], length, alphabet)
		}
		for _, fill := range []byte{0, 0x55, 0xff} {
			_ = Survive(t, codec, slices.Repeat([]byte{fill}, 64), length, alphabet)
		}
	}

	s := Noise(7, 2000, coding.ByteAlphabet)
	stream, _ := codec.Encode(s)
	if Survive(t, codec, stream[:len(stream)/2], len(s.Symbols), s.Alphabet) == nil {
		t.Error("half a stream gave all the symbols")
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	if Survive(t, codec, stream, math.MaxInt32, s.Alphabet) == nil {
		t.Error("a short stream gave two billion symbols")
	}
	runtime.ReadMemStats(&after)
	if grew := after.TotalAlloc - before.TotalAlloc; grew > 256<<20 {
		t.Errorf("a false length made the decoder allocate %d MB", grew>>20)
	}
}
