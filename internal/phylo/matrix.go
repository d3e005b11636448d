package phylo

import (
	"context"
	"slices"

	"simil/codecs"
	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/measure"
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
	// Exact codes each genome whole after each other, and not only where they align.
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
	// Aligned holds, for genomes that were measured where they align, the share of the shorter that did.
	Aligned [][]float64
	items   *item.Set
	// Codec is nil if the distances came from a file.
	Codec   codecs.Codec
	Measure Measure
}

// Caption says how the distances were measured.
func (s *Matrix) Caption() string {
	if s.Aligned != nil {
		return "corrected NCD by dna, of what aligns"
	}
	if s.Measure == NCD {
		return "NCD by " + s.Codec.Info().Name
	}
	return "corrected NCD by " + s.Codec.Info().Name
}

// Distances reads the items of a request and measures every pair. With a shard
// it only fills the cache, and returns ncd.ErrPartial.
func Distances(ctx context.Context, r Request) (*Matrix, error) {
	set, err := r.distances(ctx, func(*item.Set) error { return nil })
	if err == nil && set.items.Kind == item.Nucleotides {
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
		if err := set.measureGenomes(ctx, m.Options); err != nil {
			return nil, err
		}
		m.Finish()
		a, b := set.leastAligned()
		r.Log.Note("at least %.1f%% of each pair aligned, the least of %s and %s; simil matrix --format pairs gives each share, and --exact measures whole sequences",
			100*set.Aligned[a][b], set.Names[a], set.Names[b])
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
	set.Matrix = set.Measure.Between(items.Names, items.Sequences, table)
	return set, nil
}

func (r Request) chosenMeasure(codec codecs.Codec) Measure {
	corrected, preferred := Corrected(codec.Info().Name)
	if r.Distance == "corrected" || r.Distance == "auto" && preferred {
		return corrected
	}
	return NCD
}
