package lza

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"simil/codecs/internal/codectest"
	"simil/codecs/internal/coding"
	"simil/codecs/internal/rangecoder"
)

func sizes(c *Codec, x, y coding.Sequence) (xAlone, yAlone, joint int64) {
	m := c.NewMeter()
	px, py := m.Prepare(x), m.Prepare(y)
	m.Prime(px)
	return px.Bits(), py.Bits(), m.Joint(py)
}

func trainedOn(sequences ...coding.Sequence) *Codec {
	var samples []Sample
	for _, s := range sequences {
		samples = append(samples, Sample{Symbols: s.Symbols})
	}
	return WithPrior(NewPrior(samples))
}

func distance(x, y coding.Sequence) float64 {
	a, b, joint := sizes(New(), x, y)
	return float64(joint-min(a, b)) / float64(max(a, b))
}

// edited returns pieces of s, some of them twice, with other symbols between.
func edited(random *rand.Rand, s coding.Sequence) coding.Sequence {
	out := coding.Sequence{Alphabet: s.Alphabet}
	for i := 0; i < len(s.Symbols) && len(out.Symbols) < 2*len(s.Symbols); {
		end := min(len(s.Symbols), i+random.IntN(80))
		out.Symbols = append(out.Symbols, s.Symbols[i:end]...)
		extra := random.IntN(6)
		out.Symbols = append(out.Symbols, codectest.Noise(random.Uint64(), extra, s.Alphabet).Symbols...)
		i = [...]int{end, end + extra, end + random.IntN(40), random.IntN(len(s.Symbols))}[random.IntN(4)]
	}
	return out
}

func TestTheSizeOfAPairIsThatOfAStreamThatDecodes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	kinds := map[kind]int{}
	for round := range uint64(200) {
		alphabet := []int{2, 256, 300, coding.MaxAlphabet}[round%4]
		x := codectest.Text(round, random.IntN(1500), alphabet)
		y := edited(random, x)
		c := New()
		if round%3 == 0 {
			c = trainedOn(x, y, edited(random, x), edited(random, y))
		}
		var out rangecoder.Encoder
		c.encodeAfter(&out, nil, x)
		c.encodeAfter(&out, x.Symbols, y)
		stream, written := out.Finish()

		in := rangecoder.NewDecoder(stream)
		gotX, errX := c.decodeAfter(in, nil, len(x.Symbols), alphabet)
		gotY, errY := c.decodeAfter(in, gotX, len(y.Symbols), alphabet)
		if !slices.Equal(gotX, x.Symbols) || !slices.Equal(gotY, y.Symbols) {
			t.Fatalf("round %d: the pair did not come back: %v, %v", round, errX, errY)
		}
		if _, _, counted := sizes(c, x, y); math.Abs(float64(counted-written)) > 4 {
			t.Fatalf("round %d: counted %d bits, wrote %d", round, counted, written)
		}
		m := meter{prior: c.prior}
		m.index.build(padded(x.Symbols), &m.lists)
		p := m.prepare(y, padded(y.Symbols))
		m.parse(p)
		for _, s := range m.copies {
			kinds[s.kind]++
		}
		for range p.repeats {
			kinds[repeat]++
		}
	}
	if len(kinds) != int(repeat)+1 {
		t.Errorf("not every kind of copy was tried: %v", kinds)
	}
}

func TestCopiesAreTrueDisjointAndAddUpToTheSaving(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	x := codectest.Noise(1, 2000, coding.MaxAlphabet)
	y := edited(random, x)
	taken, end, saved := make([]bool, len(x.Symbols)), 0, 0.0
	for _, c := range New().Copies(x, y) {
		if c.Y < end || slices.Contains(taken[c.X:c.X+c.Length], true) ||
			!slices.Equal(x.Symbols[c.X:c.X+c.Length], y.Symbols[c.Y:c.Y+c.Length]) {
			t.Fatalf("%+v overlaps another copy or is no copy", c)
		}
		for k := range c.Length {
			taken[c.X+k] = true
		}
		end, saved = c.Y+c.Length, saved+c.Bits
	}
	a, b, joint := sizes(New(), x, y)
	if want := float64(a + b - joint); want < 1000 || math.Abs(saved-want) > want/100 {
		t.Errorf("the copies saved %.0f bits, and the pair %.0f", saved, want)
	}
}

func TestALongSequenceIsParsedAsAShortOneIs(t *testing.T) {
	x := codectest.Text(3, 50_000, coding.ByteAlphabet)
	y := edited(rand.New(rand.NewPCG(3, 3)), x)
	want := New().Copies(x, y)
	y.Symbols = slices.Concat(y.Symbols, make([]coding.Symbol, longestSeed))[:len(y.Symbols)]
	var traced func() []Copy
	m := New().NewTracer(func(_, _ []coding.Symbol, copies func() []Copy) { traced = copies })
	m.Prime(m.Prepare(x))
	p := m.Prepare(y).(*prepared)
	p.seeds = nil
	if m.Joint(p); len(want) < 100 || !slices.Equal(traced(), want) {
		t.Errorf("%d copies with seeds chosen on the way, and %d with them kept", len(traced()), len(want))
	}
}

func TestNoWindowHidesACopy(t *testing.T) {
	for _, length := range []int{3_000, 100_000, mostPositions + 1} {
		if testing.Short() && length > mostPositions {
			break
		}
		x := codectest.Text(7, length, coding.ByteAlphabet)
		y := coding.Sequence{Symbols: slices.Insert(slices.Clone(x.Symbols), length/3, '!'), Alphabet: x.Alphabet}
		if d := distance(x, y); d > 0.02 {
			t.Errorf("%d bytes and their copy with one more are at %.4f", length, d)
		}
	}
}

func TestUnrelatedFilesAreFarApart(t *testing.T) {
	files := codectest.Canterbury(t)
	if d := distance(files["alice29.txt"], files["fields.c"]); d < 0.9 {
		t.Errorf("a novel and a program are at %.4f", d)
	}
}

func TestThePriorCheapensOnlyWhatMoreThanTwoHold(t *testing.T) {
	noise := func(seed uint64) coding.Sequence { return codectest.Noise(seed, 200, coding.MaxAlphabet) }
	common, secret := noise(100), noise(101)
	class := []coding.Sequence{codectest.Join(secret, noise(1)), codectest.Join(secret, noise(2))}
	for seed := range uint64(10) {
		class = append(class, codectest.Join(common, noise(10+seed)), class[0])
	}
	c := trainedOn(class...)
	if cheap, dear, _ := sizes(c, common, secret); cheap > 200*2 || dear < 200*16 {
		t.Errorf("200 symbols cost %d bits if ten hold them, and %d if two do", cheap, dear)
	}
	slices.Reverse(class)
	if trainedOn(class...).Info() != c.Info() || trainedOn(class[:4]...).Info() == c.Info() {
		t.Error("the variant must depend on the sequences, and not on their order")
	}
}

func TestMeasuringAPairAllocatesNothing(t *testing.T) {
	m := New().NewMeter()
	x := codectest.Text(1, 1000, coding.MaxAlphabet)
	px, py := m.Prepare(x), m.Prepare(edited(rand.New(rand.NewPCG(5, 6)), x))
	if n := testing.AllocsPerRun(10, func() { m.Prime(px); m.Joint(py) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestSiftDropsOnlyWhatWouldNotBeCopied(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	dropped, gained := 0, 0
	for round := range 30 {
		x := codectest.Noise(uint64(round), 3000, 2+round%5)
		y := edited(random, x)
		x.Alphabet, y.Alphabet = coding.MaxAlphabet, coding.MaxAlphabet
		var m meter
		m.index.build(padded(x.Symbols), &m.lists)
		p := m.prepare(y, padded(y.Symbols))
		m.parse(p)
		m.index.flip(1000, 1000+random.IntN(200))
		for i := range y.Symbols {
			m.endX, m.endY = random.IntN(len(x.Symbols)), max(0, i-random.IntN(2*reach))
			places := m.index.candidates(p.seeds[i])
			hopeful := m.sift(p, i, places)
			for k, j := range places {
				var best step
				if ahead := m.try(&best, p, i, int(j)); hopeful>>k&1 != 0 {
					gained += min(int(best.gain), 1)
				} else if dropped++; best.gain > 0 || ahead > longMatch {
					t.Fatalf("round %d: dropped %+v", round, best)
				}
			}
		}
	}
	if dropped < 1000 || gained < 1000 {
		t.Errorf("only %d were dropped and %d gained", dropped, gained)
	}
}

func TestSieveAgreesWithItsPortableTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	seen := map[uint32]bool{}
	for round := range 20_000 {
		// A pattern with few faults gives matches of every length.
		x := make([]coding.Symbol, 100+longestSeed)
		for i := range x {
			if x[i] = coding.Symbol(i%3) << (round % 16); random.IntN(12) == 0 {
				x[i] = coding.Symbol(random.Uint32())
			}
		}
		taken := make([]byte, len(x)/8+8)
		for i := range taken {
			taken[i] = byte(random.Uint32() & random.Uint32())
		}
		low := [lookBehind + lookAhead + 1]uint32{-random.Uint32N(60)}
		for i := 1; i < len(low); i++ {
			low[i] = low[i-1] + random.Uint32N(8)
		}
		places := make([]uint32, 1+random.IntN(32))
		for k := range places {
			places[k] = lookBehind + random.Uint32N(100-lookBehind)
		}
		s := &sieve{(*[lookBehind + lookAhead]coding.Symbol)(x[random.IntN(80):]), &low, random.Uint32N(200), random.Uint32N(9), random.Int64N(80)}
		got, want := pass(s, x, taken, places), passPortably(s, x, taken, places)
		if seen[want] = true; got != want {
			t.Fatalf("round %d: %b, want %b", round, got, want)
		}
	}
	if len(seen) < 1000 {
		t.Errorf("only %d different outcomes", len(seen))
	}
}
