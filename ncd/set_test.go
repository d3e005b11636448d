package ncd

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"simil/codecs"
)

// A tracer is a codec whose sizes tell sequences, their order and their
// alphabets apart, and which counts the calls to its meters.
type tracer struct {
	codecs.Codec
	variant                  string
	scale                    int64
	prepares, primes, joints atomic.Int64
	symbols                  atomic.Int64
	onJoint                  func(count int64)
}

type traced struct{ bits, length int64 }

func (p traced) Bits() int64 { return p.bits }

type tracerMeter struct {
	*tracer
	x traced
}

func (c *tracer) Info() codecs.Info      { return codecs.Info{Name: "tracer", Variant: c.variant} }
func (c *tracer) NewMeter() codecs.Meter { return &tracerMeter{tracer: c} }
func (c *tracer) calls() int64           { return c.prepares.Load() + c.primes.Load() + c.joints.Load() }

func (m *tracerMeter) Prepare(s codecs.Sequence) codecs.Prepared {
	m.prepares.Add(1)
	bits := int64(s.Alphabet + len(m.variant))
	for _, symbol := range s.Symbols {
		bits = (bits*31 + int64(symbol) + 1) % 1000003
	}
	return traced{bits << m.scale, int64(len(s.Symbols))}
}

func (m *tracerMeter) Prime(x codecs.Prepared) {
	m.primes.Add(1)
	m.x = x.(traced)
}

func (m *tracerMeter) Joint(y codecs.Prepared) int64 {
	m.symbols.Add(y.(traced).length)
	if count := m.joints.Add(1); m.onJoint != nil {
		m.onJoint(count)
	}
	return 3*m.x.bits + 5*y.Bits()
}

// A mapCache is the plainest cache there can be.
type mapCache struct {
	sizes            map[[3]Key]int64
	readErr, saveErr error
}

func newMapCache() *mapCache { return &mapCache{sizes: map[[3]Key]int64{}} }

func (c *mapCache) Singles(model Key, items []Key) ([]int64, error) {
	var singles []int64
	for _, item := range items {
		bits, ok := c.sizes[[3]Key{model, item}]
		if !ok {
			bits = Unknown
		}
		singles = append(singles, bits)
	}
	return singles, c.readErr
}

func (c *mapCache) Joints(model Key, items []Key, _ int64, found func(Row)) error {
	for x := range items {
		row := Row{Item: x}
		for _, y := range rand.Perm(len(items)) {
			if bits, ok := c.sizes[[3]Key{model, items[x], items[y]}]; ok {
				row.Partners, row.Bits = append(row.Partners, int32(y)), append(row.Bits, bits)
			}
		}
		found(row)
	}
	return c.readErr
}

func (c *mapCache) Save(model Key, items []Key, singles []int64, rows []Row) error {
	if c.saveErr != nil {
		return c.saveErr
	}
	for i, bits := range singles {
		if bits != Unknown {
			c.sizes[[3]Key{model, items[i]}] = bits
		}
	}
	for _, row := range rows {
		for k, y := range row.Partners {
			c.sizes[[3]Key{model, items[row.Item], items[y]}] = row.Bits[k]
		}
	}
	return nil
}

// distinctItems returns n different sequences of up to longest symbols.
func distinctItems(n, longest int) []codecs.Sequence {
	random := rand.New(rand.NewPCG(1, 2))
	items := make([]codecs.Sequence, n)
	for i := range items {
		items[i] = codecs.Sequence{Symbols: make([]codecs.Symbol, 1+random.IntN(longest)), Alphabet: codecs.MaxAlphabet}
		items[i].Symbols[0] = codecs.Symbol(i)
	}
	return items
}

func checkTable(t interface{ Fatalf(string, ...any) }, table *Table, codec codecs.Codec, items []codecs.Sequence, active int) {
	for i := range items {
		for j := range items {
			if i == j || min(i, j) >= active {
				continue
			}
			if got, want := table.Sizes(i, j), Compare(codec, items[i], items[j]); got != want {
				t.Fatalf("items %d and %d have sizes %v, want %v", i, j, got, want)
			}
		}
	}
}

// Whatever the workers, the calls before and the state of the cache, a Set
// gives what Compare gives.
func TestSetAgreesWithCompare(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cache := newMapCache()
		scale := rapid.SampledFrom([]int64{0, 12, 30}).Draw(t, "scale")
		for range 3 {
			codec := &tracer{variant: rapid.SampledFrom([]string{"", "prior"}).Draw(t, "variant"), scale: scale}
			var items, widened []codecs.Sequence
			alphabet := 0
			for _, symbols := range rapid.SliceOfN(rapid.SliceOfN(rapid.Uint16Max(1), 0, 3), 1, 12).Draw(t, "items") {
				items = append(items, codecs.Sequence{Symbols: symbols, Alphabet: rapid.IntRange(2, 3).Draw(t, "alphabet")})
				alphabet = max(alphabet, items[len(items)-1].Alphabet)
			}
			for _, item := range items {
				widened = append(widened, codecs.Sequence{Symbols: item.Symbols, Alphabet: alphabet})
			}
			options := Options{Codec: codec, Workers: rapid.IntRange(1, 5).Draw(t, "workers")}
			if rapid.Bool().Draw(t, "cached") {
				options.Cache = cache
			}
			set := NewSet(items, options)
			place := rapid.Int32Range(0, int32(len(items)-1))
			pair := rapid.Custom(func(t *rapid.T) Pair { return Pair{place.Draw(t, "x"), place.Draw(t, "y")} })
			for range rapid.IntRange(0, 2).Draw(t, "calls") {
				pairs := rapid.SliceOf(pair).Draw(t, "pairs")
				sizes, err := set.Measure(context.Background(), pairs)
				if err != nil {
					t.Fatal(err)
				}
				for i, p := range pairs {
					if want := Compare(codec, widened[p.X], widened[p.Y]); sizes[i] != want {
						t.Fatalf("pair %v has sizes %v, want %v", p, sizes[i], want)
					}
				}
			}
			active := rapid.IntRange(0, len(items)).Draw(t, "active")
			table, err := set.MeasureAll(context.Background(), active)
			if err != nil {
				t.Fatal(err)
			}
			checkTable(t, table, codec, widened, active)
			singles, _ := set.Singles(context.Background())
			for i, item := range widened {
				if want := Compare(codec, item, item).X; singles[i] != want {
					t.Fatalf("item %d has size %d, want %d", i, singles[i], want)
				}
			}
		}
	})
}

func TestTilesCoverEveryPair(t *testing.T) {
	items := distinctItems(3*tilePartners, 1000)
	codec := &tracer{}
	table, err := NewSet(items, Options{Codec: codec, Workers: 3}).MeasureAll(t.Context(), len(items))
	if err != nil {
		t.Fatal(err)
	}
	if n := int64(len(items)); codec.joints.Load() != n*(n-1) || codec.primes.Load() > 3*n {
		t.Errorf("%d joints and %d primes for %d items", codec.joints.Load(), codec.primes.Load(), n)
	}
	for i := range items {
		for j := range i {
			if s := table.Sizes(i, j); s.XY != 3*s.X+5*s.Y || s.YX != 3*s.Y+5*s.X {
				t.Fatalf("items %d and %d have sizes %v", i, j, s)
			}
		}
	}
}

func TestNothingIsMeasuredTwice(t *testing.T) {
	// Ten sequences, a hundred times each.
	items := slices.Repeat(distinctItems(10, 50), 100)
	cache := newMapCache()
	run := func() (*tracer, Stats) {
		codec := &tracer{}
		set := NewSet(items, Options{Codec: codec, Cache: cache})
		for range 2 {
			if _, err := set.Measure(t.Context(), []Pair{{0, 1}, {1, 0}, {10, 11}, {2, 12}}); err != nil {
				t.Fatal(err)
			}
		}
		if _, err := set.MeasureAll(t.Context(), len(items)); err != nil {
			t.Fatal(err)
		}
		return codec, set.Stats()
	}
	if codec, stats := run(); codec.prepares.Load() != 10 || codec.joints.Load() != 100 || stats != (Stats{Computed: 110}) {
		t.Errorf("cold: %d prepares, %d joints, %+v", codec.prepares.Load(), codec.joints.Load(), stats)
	}
	if codec, stats := run(); codec.calls() != 0 || stats != (Stats{Reused: 110}) {
		t.Errorf("warm: %d calls to the codec, %+v", codec.calls(), stats)
	}
}

func TestCancellingKeepsFinishedWork(t *testing.T) {
	items, cache := distinctItems(30, 50), newMapCache()
	ctx, cancel := context.WithCancel(t.Context())
	first := &tracer{onJoint: func(count int64) {
		if count == 100 {
			cancel()
		}
	}}
	if _, err := NewSet(items, Options{Codec: first, Cache: cache, Workers: 1}).MeasureAll(ctx, 30); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, want the context's error", err)
	}
	set := NewSet(items, Options{Codec: &tracer{}, Cache: cache})
	table, err := set.MeasureAll(t.Context(), 30)
	if want := (Stats{Reused: 30 + 100, Computed: 30*29 - 100}); err != nil || set.Stats() != want {
		t.Fatalf("second run: %+v, %v; want %+v", set.Stats(), err, want)
	}
	checkTable(t, table, &tracer{}, items, 30)
}

func TestCacheErrorsDoNotFailAMeasurement(t *testing.T) {
	items, broken := distinctItems(8, 50), errors.New("broken")
	for _, errs := range [][2]error{{broken, nil}, {nil, broken}, {broken, broken}} {
		cache := newMapCache()
		cache.readErr, cache.saveErr = errs[0], errs[1]
		set := NewSet(items, Options{Codec: &tracer{}, Cache: cache})
		table, err := set.MeasureAll(t.Context(), len(items))
		if err != nil || set.CacheErr() != broken {
			t.Fatalf("error %v, cache error %v", err, set.CacheErr())
		}
		checkTable(t, table, &tracer{}, items, len(items))
	}
}

func TestProgressRunsFromNothingToAll(t *testing.T) {
	var seen []Progress
	set := NewSet(distinctItems(5, 50), Options{Codec: &tracer{}, Progress: func(p Progress) {
		if (p.Done == 0 || p.Done == p.Total) && !slices.Contains(seen, p) {
			seen = append(seen, p)
		}
	}})
	if _, err := set.MeasureAll(t.Context(), 5); err != nil {
		t.Fatal(err)
	}
	if want := []Progress{{0, 5, 0}, {5, 5, 0}, {0, 20, 0}, {20, 20, 0}}; !slices.Equal(seen, want) {
		t.Errorf("progress was %v, want %v", seen, want)
	}
}

func TestPairsAllocateNothing(t *testing.T) {
	items := distinctItems(300, 20)
	allocations := testing.AllocsPerRun(1, func() {
		NewSet(items, Options{Codec: &tracer{}, Workers: 2}).MeasureAll(t.Context(), len(items))
	})
	if allocations > 10*float64(len(items)) {
		t.Errorf("%v allocations for %d items", allocations, len(items))
	}
}

func TestShardsAreDisjointCompleteAndBalanced(t *testing.T) {
	const n, active, count = 60, 45, 7
	items, merged := distinctItems(n, 5000), newMapCache()
	var joints int64
	var work []int64
	for index := 1; index <= count; index++ {
		// Each machine may list the class, and the old work, in its own order.
		for _, part := range [][]codecs.Sequence{items[:active], items[active:]} {
			rand.Shuffle(len(part), func(i, j int) { part[i], part[j] = part[j], part[i] })
		}
		codec, cache := &tracer{}, newMapCache()
		if _, err := NewSet(items, Options{Codec: codec, Cache: cache, Shard: Shard{index, count}}).MeasureAll(t.Context(), active); err != ErrPartial {
			t.Fatalf("shard %d: %v", index, err)
		}
		for key, bits := range cache.sizes {
			merged.sizes[key] = bits
		}
		joints, work = joints+codec.joints.Load(), append(work, codec.symbols.Load())
	}
	if want := int64(n*(n-1) - (n-active)*(n-active-1)); joints != want {
		t.Errorf("the shards measured %d pairs, want %d", joints, want)
	}
	if float64(slices.Max(work)) > 1.05*float64(slices.Min(work)) {
		t.Errorf("the shards' work is uneven: %v", work)
	}
	codec := &tracer{}
	table, err := NewSet(items, Options{Codec: codec, Cache: merged}).MeasureAll(t.Context(), active)
	if err != nil || codec.calls() != 0 {
		t.Fatalf("after merging: %d calls to the codec, error %v", codec.calls(), err)
	}
	checkTable(t, table, codec, items, active)
}

func TestAShardThatCannotBeKeptFails(t *testing.T) {
	full := newMapCache()
	full.saveErr = errors.New("full")
	for _, options := range []Options{
		{Shard: Shard{1, 2}},
		{Shard: Shard{1, 2}, Cache: full},
		{Shard: Shard{0, 2}, Cache: newMapCache()},
		{Shard: Shard{3, 2}, Cache: newMapCache()},
	} {
		options.Codec = &tracer{}
		if _, err := NewSet(distinctItems(4, 9), options).MeasureAll(t.Context(), 4); err == nil || errors.Is(err, ErrPartial) {
			t.Errorf("%+v gave %v", options, err)
		}
	}
}

func TestTooManyPairsAreRefused(t *testing.T) {
	items := append(distinctItems(1<<16, 1), codecs.Sequence{})
	if _, err := NewSet(items, Options{Codec: &tracer{}}).MeasureAll(t.Context(), len(items)); err == nil {
		t.Error("no error")
	}
}
