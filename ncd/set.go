package ncd

import (
	"bytes"
	"context"
	"runtime"
	"slices"

	"simil/codecs"
	"simil/codecs/lza"
)

// Compare returns the sizes of x and y, alone and together, under codec.
func Compare(codec codecs.Codec, x, y codecs.Sequence) Sizes {
	x.Alphabet = max(x.Alphabet, y.Alphabet, minAlphabet)
	y.Alphabet = x.Alphabet
	meter := codec.NewMeter()
	px, py := meter.Prepare(x), meter.Prepare(y)
	sizes := Sizes{X: px.Bits(), Y: py.Bits()}
	meter.Prime(px)
	sizes.XY = meter.Joint(py)
	meter.Prime(py)
	sizes.YX = meter.Joint(px)
	return sizes
}

// minAlphabet lets the zero Sequence stand for an empty one.
const minAlphabet = 2

// Options say how a Set is measured. None but Codec changes a size.
type Options struct {
	// Codec gives the sizes; nil means lza.
	Codec codecs.Codec
	// Cache, if not nil, supplies the sizes that it has and is given the rest.
	// Its errors do not fail a measurement: see [Set.CacheErr].
	Cache Cache
	// Workers is how many sizes are computed at once; 0 means one per core.
	Workers int
	// Progress, if not nil, is called as each stage of the work begins, with
	// Done at 0, then several times a second, and as the stage ends. The calls
	// come from the goroutine that called the Set.
	Progress func(Progress)
	// Shard limits [Set.MeasureAll] to a share of the pairs.
	Shard Shard
}

// Progress tells how far one stage of the work has come, in sizes.
type Progress struct {
	// Done of Total have been computed.
	Done, Total int64
	// Reused more came from the cache.
	Reused int64
}

// Stats count the sizes, single and joint, that a Set has needed so far.
type Stats struct {
	Computed, Reused int64
}

// A Set measures the pairs among a list of sequences. It measures equal
// sequences once, and does the work that needs no partner once for each.
// It spreads its work over all cores, but serves one caller at a time.
type Set struct {
	options Options
	model   Key

	// The distinct sequences are numbered in order of key, so that neither the
	// cache nor a shard sees the order of the items. ids maps items to them.
	ids       []int32
	keys      []Key
	sequences []codecs.Sequence
	prepared  []codecs.Prepared
	singles   []int64

	// measured holds what each call of Measure has found.
	measured []*sparse
	meters   []codecs.Meter
	stats    Stats

	// A cache that knew none of the sequences is not asked for their pairs,
	// and one that failed to save is not given more.
	canRead, canSave bool
	cacheErr         error
}

// NewSet returns a Set of items, whose symbols must not change while it is in
// use. Items of different alphabets are all taken to have the largest.
func NewSet(items []codecs.Sequence, options Options) *Set {
	if options.Codec == nil {
		options.Codec = lza.New()
	}
	if options.Workers <= 0 {
		options.Workers = runtime.GOMAXPROCS(0)
	}
	s := &Set{
		options: options,
		model:   modelKey(options.Codec.Info()),
		ids:     make([]int32, len(items)),
		canRead: options.Cache != nil,
		canSave: options.Cache != nil,
	}
	alphabet := minAlphabet
	for _, item := range items {
		alphabet = max(alphabet, item.Alphabet)
	}
	widened := func(i int) codecs.Sequence {
		return codecs.Sequence{Symbols: items[i].Symbols, Alphabet: alphabet}
	}
	keys, order := make([]Key, len(items)), make([]int, len(items))
	<-spread(context.Background(), options.Workers, len(items), func(_, i int) {
		keys[i], order[i] = contentKey(widened(i)), i
	})
	slices.SortFunc(order, func(a, b int) int { return bytes.Compare(keys[a][:], keys[b][:]) })
	for place, i := range order {
		if place == 0 || keys[i] != keys[order[place-1]] {
			s.keys = append(s.keys, keys[i])
			s.sequences = append(s.sequences, widened(i))
		}
		s.ids[i] = int32(len(s.keys) - 1)
	}
	s.prepared = make([]codecs.Prepared, len(s.keys))
	return s
}

// Stats returns how many sizes have been computed and how many reused.
func (s *Set) Stats() Stats { return s.stats }

// CacheErr returns the first error that the cache gave, if any.
func (s *Set) CacheErr() error { return s.cacheErr }

// Singles returns the size in bits of each item alone.
func (s *Set) Singles(ctx context.Context) ([]int64, error) {
	// What is prepared takes five times the memory of its symbols, and no pair may need it.
	const mostKept = 4 << 20
	symbols := 0
	for _, sequence := range s.sequences {
		symbols += len(sequence.Symbols)
	}
	if err := s.measureSingles(ctx, symbols <= mostKept); err != nil {
		return nil, err
	}
	sizes := make([]int64, len(s.ids))
	for i, id := range s.ids {
		sizes[i] = s.singles[id]
	}
	return sizes, nil
}

func (s *Set) measureSingles(ctx context.Context, keepPrepared bool) error {
	first := s.singles == nil
	if first {
		s.singles = s.cachedSingles()
	}
	var missing []int32
	for id, bits := range s.singles {
		if bits < 0 {
			missing = append(missing, int32(id))
		}
	}
	stage := Progress{Total: int64(len(missing))}
	if first {
		stage.Reused = int64(len(s.singles) - len(missing))
		s.canRead = s.canRead && stage.Reused > 0
	}
	s.longestFirst(missing)
	err := s.run(ctx, stage, len(missing), func(w *worker, task int) {
		id := missing[task]
		prepared := w.meter.Prepare(s.sequences[id])
		if s.singles[id] = prepared.Bits(); keepPrepared {
			s.prepared[id] = prepared
		}
		w.journal.done.Add(1)
	})
	if len(missing) > 0 {
		s.save(s.singles, nil)
	}
	return err
}

func (s *Set) cachedSingles() []int64 {
	if s.canRead {
		singles, err := s.options.Cache.Singles(s.model, s.keys)
		if err == nil {
			return singles
		}
		s.cacheFailed(err)
	}
	return slices.Repeat([]int64{Unknown}, len(s.keys))
}

// prepare readies the sequences that are marked in needed for Prime and Joint.
func (s *Set) prepare(ctx context.Context, needed []bool) error {
	var missing []int32
	for id, prepared := range s.prepared {
		if needed[id] && prepared == nil {
			missing = append(missing, int32(id))
		}
	}
	s.longestFirst(missing)
	return s.run(ctx, Progress{}, len(missing), func(w *worker, task int) {
		id := missing[task]
		s.prepared[id] = w.meter.Prepare(s.sequences[id])
	})
}

// longestFirst orders work so that no worker is left alone with a long task.
func (s *Set) longestFirst(ids []int32) {
	slices.SortStableFunc(ids, func(a, b int32) int { return s.length(b) - s.length(a) })
}

func (s *Set) length(id int32) int { return len(s.sequences[id].Symbols) }

// cachedJoints passes found what the cache holds. Going through one stored size
// takes about as long as measuring one symbol, so the search is worth as many
// sizes as the wanted pairs have symbols.
func (s *Set) cachedJoints(symbols int64, found func(Row)) {
	const alwaysWorthIt = 1 << 21
	if !s.canRead || symbols == 0 {
		return
	}
	if err := s.options.Cache.Joints(s.model, s.keys, alwaysWorthIt+symbols, found); err != nil {
		s.canRead = false
		s.cacheFailed(err)
	}
}

func (s *Set) save(singles []int64, rows []Row) {
	if !s.canSave {
		return
	}
	if err := s.options.Cache.Save(s.model, s.keys, singles, rows); err != nil {
		s.canSave = false
		s.cacheFailed(err)
	}
}

func (s *Set) cacheFailed(err error) {
	if s.cacheErr == nil {
		s.cacheErr = err
	}
}
