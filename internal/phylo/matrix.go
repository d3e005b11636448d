package phylo

import (
	"context"
	"slices"

	"simil/codecs"
	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/measure"
	"simil/internal/phylo/genome"
	"simil/internal/phylo/item"
	"simil/internal/read/extract"
	"simil/internal/read/intake"
	"simil/internal/weigh/figures"
	"simil/ncd"
)

// A Request says which items are measured, and how.
type Request struct {
	// A lone - among Paths is standard input.
	Paths []string
	Unit  item.Unit
	// Distance is auto, ncd or corrected.
	Distance string
	// Exact codes each genome or text whole after each other, and not only where they align.
	Exact bool
	// Find.Omit lists the run's outputs, which are never read as input.
	Find    intake.Options
	Read    extract.Options
	Figures figures.Options
	Measure measure.Request
	Log     message.Log
}

// A Matrix is some items and the distances among them.
type Matrix struct {
	*ncd.Matrix
	// Pair is nil unless some items were measured where they align.
	Pair      func(i, j int) Pair
	items     *item.Set
	tradition *tradition
	// Codec is nil if the distances came from a file.
	Codec   codecs.Codec
	Measure Measure
}

// Caption says how the distances were measured.
func (s *Matrix) Caption() string {
	switch {
	case s.tradition != nil && s.tradition.whole():
		return "changes per word of what aligns"
	case s.tradition != nil:
		return "changes per word between copies, and otherwise corrected NCD by " + s.Codec.Info().Name
	case s.Pair != nil:
		return "changes per base of what aligns"
	case s.Measure == NCD:
		return "NCD by " + s.Codec.Info().Name
	}
	return "corrected NCD by " + s.Codec.Info().Name
}

// Distances reads the items of a request and measures every pair. With a shard
// it only fills the cache, and returns ncd.ErrPartial.
func Distances(ctx context.Context, r Request) (*Matrix, error) {
	set, err := r.distances(ctx, func(*item.Set) error { return nil })
	if err == nil && (set.items.Kind == item.Nucleotides || set.Pair != nil) {
		r.Log.Note("%s", set.Caption())
	}
	return set, err
}

// distances calls check before the long work starts.
func (r Request) distances(ctx context.Context, check func(*item.Set) error) (*Matrix, error) {
	m, err := measure.Start(ctx, r.Measure, r.Paths, r.Find.Omit, r.Log)
	if err != nil {
		return nil, err
	}
	defer m.Finish()
	r.Read.Memo = m.Memo
	r.Find.Omit = slices.Concat(r.Find.Omit, r.Measure.CacheFiles())
	items, err := r.readItems(ctx)
	if err != nil {
		return nil, err
	}
	if err := check(items); err != nil {
		return nil, err
	}
	if m.Options.Codec == nil {
		m.Options.Codec = items.Kind.Codec()
	}
	set := &Matrix{items: items, Codec: m.Options.Codec, Measure: r.chosenMeasure(m.Options.Codec)}
	if items.Genomes != nil {
		table, err := genome.MeasureAll(ctx, items.Genomes, m.Options)
		if err != nil {
			return nil, err
		}
		m.Finish()
		set.align(func(i, j int) Pair { return genomePair(items.Genomes[i], items.Genomes[j], table.Cost(i, j)) }, r.Log)
		return set, nil
	}
	lengths := make([]int, len(items.Sequences))
	for i, s := range items.Sequences {
		lengths[i] = len(s.Symbols)
	}
	if info := set.Codec.Info(); r.Measure.Codec != nil {
		measure.RemarkOnCodec(r.Log, info, items.Sequences[0].Alphabet, lengths...)
	} else if info.Window > 0 && 2*slices.Max(lengths) > info.Window {
		r.Log.Warn("pairs longer than %s outgrow %s's window and may look unrelated; --codec lza has no such limit", numeral.Count(info.Window, "symbol"), info.Name)
	}
	table, err := ncd.NewSet(items.Sequences, m.Options).MeasureAll(ctx, len(items.Names))
	if err != nil {
		return nil, err
	}
	m.Finish()
	if set.tradition, err = collateAll(ctx, items.Texts, r.Measure.Workers); set.tradition != nil {
		set.align(set.tradition.over(set.Measure.pairing(items.Sequences, table)), r.Log)
	} else {
		set.Matrix = set.Measure.Between(items.Names, items.Sequences, table)
	}
	return set, err
}

// align sets the distances of items that were measured where they align, and says how much that is.
func (s *Matrix) align(pairs pairing, log message.Log) {
	// An item that is less than this share of another is not just an incomplete copy.
	const fragment = 0.25
	var inferred [][2]int
	s.Pair = pairs
	s.Matrix, inferred = pairs.matrix(s.items.Names)
	var least, lopsided [2]int
	leastShare, lopsidedShare := 1.0, fragment
	for i, row := range s.Distances {
		for j := range row {
			if p := pairs(i, j); i != j && p.Aligned {
				if p.Shares[0] < leastShare {
					least, leastShare = [2]int{i, j}, p.Shares[0]
				}
				if p.Shares[0] < lopsidedShare && p.Shares[1] >= nearlyAll {
					lopsided, lopsidedShare = [2]int{i, j}, p.Shares[0]
				}
			}
		}
	}
	if leastShare < 1 {
		log.Note("the least that aligned is %.1f%% of %s, to %s; simil matrix --format pairs gives each share, and --exact measures whole items",
			100*leastShare, s.Names[least[0]], s.Names[least[1]])
	}
	if lopsidedShare < fragment {
		log.Warn("%s is only a part, %.1f%%, of %s; their distance says nothing of the rest",
			s.Names[lopsided[1]], 100*lopsidedShare, s.Names[lopsided[0]])
	}
	if len(inferred) > 0 {
		log.Warn("the distance of %s, such as %s and %s, is inferred from the items that hold both, because they overlap too little",
			numeral.Count(len(inferred), "pair"), s.Names[inferred[0][0]], s.Names[inferred[0][1]])
	}
}

func (r Request) chosenMeasure(codec codecs.Codec) Measure {
	corrected, preferred := Corrected(codec.Info().Name)
	if r.Distance == "corrected" || r.Distance == "auto" && preferred {
		return corrected
	}
	return NCD
}
