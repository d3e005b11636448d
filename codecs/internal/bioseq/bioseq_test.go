package bioseq_test

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"simil/codecs/dna"
	"simil/codecs/internal/bioseq"
	"simil/codecs/internal/codectest"
	"simil/codecs/internal/coding"
	"simil/codecs/protein"
	"simil/internal/phylo/evolve"
	"simil/ncd"
	"simil/ncd/tree"
)

// relatives returns two sequences that are a distance apart.
func relatives(p evolve.Process, seed uint64, length int, distance float64) (string, string) {
	pair := &tree.Node{Children: []*tree.Node{{Leaf: 0}, {Leaf: 1, Length: distance}}}
	s := p.Along(rand.New(rand.NewPCG(seed, 0)), pair, length)
	return s[0], s[1]
}

func random(p evolve.Process, seed uint64, length int) string {
	s, _ := relatives(p, seed, length, 0)
	return s
}

func distance(codec coding.Codec, x, y string) float64 {
	return ncd.Compare(codec, codectest.Bytes(x), codectest.Bytes(y)).NCD()
}

// checkPair checks that a pair's stream decodes, and is as long as a meter says.
func checkPair(t testing.TB, codec coding.Codec, x, y string) {
	t.Helper()
	first, second := codectest.Bytes(x), codectest.Bytes(y)
	stream, bits := codec.(*bioseq.Codec).EncodePair(first, second)
	gotX, gotY, err := codec.(*bioseq.Codec).DecodePair(stream, len(x), len(y), coding.ByteAlphabet)
	if err != nil || !slices.Equal(gotX, first.Symbols) || !slices.Equal(gotY, second.Symbols) {
		t.Fatalf("%.60q and %.60q did not come back (error: %v)", x, y, err)
	}
	meter := codec.NewMeter()
	meter.Prime(meter.Prepare(first))
	if counted := meter.Joint(meter.Prepare(second)); math.Abs(float64(counted-bits)) > 3 {
		t.Fatalf("%.60q and %.60q: counted %d bits, wrote %d", x, y, counted, bits)
	}
}

// scramble rearranges s as genomes are rearranged, and blots parts of it out.
func scramble(r *rand.Rand, s string) string {
	for range r.IntN(8) {
		i := r.IntN(len(s) + 1)
		j := i + r.IntN(len(s)-i+1)
		piece := s[i:j]
		s = s[:i] + []string{
			"", piece + piece, evolve.ReverseComplement(piece), piece + evolve.ReverseComplement(piece),
			strings.Repeat("N", r.IntN(40)) + piece, "X" + piece + "-*", strings.Repeat("CA", r.IntN(90)) + piece,
		}[r.IntN(7)] + s[j:]
	}
	return s
}

func TestPairsDecode(t *testing.T) {
	codectest.Slow(t)
	for codec, process := range map[coding.Codec]evolve.Process{dna.New(): evolve.DNA(), protein.New(): evolve.Protein()} {
		for seed := range uint64(150) {
			r := rand.New(rand.NewPCG(seed, 1))
			x, y := relatives(process, seed, r.IntN(8<<r.IntN(9)), r.Float64())
			x = scramble(r, x)
			checkPair(t, codec, x, scramble(r, y))
			checkPair(t, codec, x, scramble(r, x))
		}
	}
}

func TestRunsLongerThanOneOperation(t *testing.T) {
	codectest.Slow(t)
	x := random(evolve.DNA(), 1, 140_000)
	checkPair(t, dna.New(), x, strings.Repeat("N", 70_000)+evolve.ReverseComplement(x)+strings.Repeat("A", 140_000))
}

func TestSameGenomeIsNear(t *testing.T) {
	x := random(evolve.DNA(), 2, 16_000)
	repetitive := x[:5000] + strings.Repeat(x[100:400], 12) + strings.Repeat("N", 500) + x[5000:] + evolve.ReverseComplement(x[:3000])
	for _, x := range []string{x, repetitive} {
		rotated := x[6001:] + x[:6001]
		for name, y := range map[string]string{
			"itself": x, "reverse complement": evolve.ReverseComplement(x),
			"rotation": rotated, "both": evolve.ReverseComplement(rotated),
		} {
			if d := distance(dna.New(), x, y); d > 0.02 {
				t.Errorf("%d bases are at %.4f from %s", len(x), d, name)
			}
		}
	}
}

func TestDistanceGrowsWithDivergence(t *testing.T) {
	for _, c := range []struct {
		codec   coding.Codec
		process evolve.Process
		length  int
	}{{dna.New(), evolve.DNA(), 9000}, {protein.New(), evolve.Protein(), 1000}} {
		last := 0.0
		for _, divergence := range []float64{0.01, 0.05, 0.2, 0.5, 1} {
			x, y := relatives(c.process, 3, c.length, divergence)
			d := distance(c.codec, x, y)
			if d <= last || d > 0.93 {
				t.Errorf("%s: divergence %g gives %.3f, after %.3f", c.codec.Info().Name, divergence, d, last)
			}
			last = d
		}
		if d := distance(c.codec, random(c.process, 4, c.length), random(c.process, 5, c.length)); d < 0.995 {
			t.Errorf("%s: strangers are at %.3f", c.codec.Info().Name, d)
		}
	}
}

// A sequence's own repeats must not give way to worse copies from its partner.
func TestOwnRepeatsSurviveAPartner(t *testing.T) {
	x, y := relatives(evolve.DNA(), 6, 6000, 0.3)
	once, twice := distance(dna.New(), x, y), distance(dna.New(), x, y+y)
	if math.Abs(once-twice) > 0.02 {
		t.Errorf("the distance is %.3f, but %.3f when one sequence is doubled", once, twice)
	}
}

func TestSimilarResiduesAreCheaper(t *testing.T) {
	x := random(evolve.Protein(), 7, 400)
	alike := strings.NewReplacer("I", "V", "V", "I", "K", "R", "R", "K", "D", "E", "E", "D").Replace(x)
	unlike := strings.NewReplacer("I", "K", "K", "I", "V", "D", "D", "V", "R", "E", "E", "R").Replace(x)
	if near, far := distance(protein.New(), x, alike), distance(protein.New(), x, unlike); near > far-0.05 {
		t.Errorf("similar residues give %.3f and dissimilar ones %.3f", near, far)
	}
}

func FuzzPair(f *testing.F) {
	x, y := relatives(evolve.DNA(), 8, 300, 0.3)
	f.Add(x, y)
	f.Add(x+"NNRY", evolve.ReverseComplement(y)+y)
	x, y = relatives(evolve.Protein(), 9, 200, 0.8)
	f.Add(x, y)
	codecs := []coding.Codec{dna.New(), protein.New()}
	f.Fuzz(func(t *testing.T, x, y string) {
		for _, codec := range codecs {
			checkPair(t, codec, x, y)
			if _, _, err := codec.(*bioseq.Codec).DecodePair([]byte(x), len(y), len(y), coding.ByteAlphabet); err != nil && !errors.Is(err, coding.ErrCorrupt) {
				t.Fatalf("error %q does not wrap ErrCorrupt", err)
			}
		}
	})
}

func BenchmarkJoint(b *testing.B) {
	x, y := relatives(evolve.DNA(), 10, 16_500, 0.4)
	meter := dna.New().NewMeter()
	meter.Prime(meter.Prepare(codectest.Bytes(x)))
	second := meter.Prepare(codectest.Bytes(y))
	b.SetBytes(int64(len(y)))
	for b.Loop() {
		meter.Joint(second)
	}
}

// The samples that pin every codec's output hold no relatives, so they would
// miss a change in how alignments are found or priced.
func TestAlignedStreamsDoNotChange(t *testing.T) {
	for _, c := range []struct {
		codec   coding.Codec
		letters string
		want    string
	}{
		{dna.New(), "ACGT", "version 1: 20106 bits, 4498ed30653e"},
		{protein.New(), "ARNDCQEGHILKMFPSTWYV", "version 1: 44247 bits, adbcf6b978e8"},
	} {
		source := rand.NewPCG(1, 1)
		letter := func() byte { return c.letters[source.Uint64()%uint64(len(c.letters))] }
		var x, y []byte
		for range 6000 {
			x = append(x, letter())
			switch chance := source.Uint64() % 200; {
			case chance == 0:
			case chance == 1:
				y = append(y, letter(), 'X', x[len(x)-1])
			case chance < 60:
				y = append(y, letter())
			default:
				y = append(y, x[len(x)-1])
			}
		}
		y = slices.Concat(y[4000:], []byte(evolve.ReverseComplement(string(y[:2000]))), y[2000:4500])
		stream, bits := c.codec.(*bioseq.Codec).EncodePair(codectest.Bytes(x), codectest.Bytes(y))
		if got := fmt.Sprintf("version %d: %d bits, %.6x", c.codec.Info().Version, bits, sha256.Sum256(stream)); got != c.want {
			t.Errorf("%s gives %q, want %q; a released version must not change", c.codec.Info().Name, got, c.want)
		}
	}
}
