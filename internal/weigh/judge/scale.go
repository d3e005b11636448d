package judge

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"simil/internal/base/memo"
	"simil/internal/base/numeric"
	"simil/internal/base/parallel"
	"simil/internal/base/reuse"
	"simil/internal/base/union"
	"simil/internal/weigh/rarity"
	"simil/internal/weigh/work"
)

// A Scale weighs the evidence of any pair of one class.
type Scale struct {
	*work.Class
	workers int
	// texts are those that can be judged. The first active hold work of the
	// class, and the rest only old work. place is the reverse of it, by submission,
	// with -1 for the others.
	texts  []*work.Text
	active int
	place  []int32
	// voices is equal for texts that are no independent witnesses of a run: those
	// of one version, or of one owner.
	voices []int32

	// usual is the kind that most of the texts are.
	usual   Kind
	cutting *cutting
	// voiceCount is the number of different voices, and activeVoices that of the class alone.
	voiceCount, activeVoices int
	// models is nil while pairs are only measured, to fit them.
	models       *Models
	closestFew   int
	proposedFrom float32
	length       int
	indexes      [work.Readings]*rarity.Index
	background
}

const (
	// Prices are taken from the first priced texts, or the first pricedUnits of those.
	priced      = 256
	pricedUnits = 1 << 18
	// The runs of the class and of listedOld old texts make the dictionary.
	listedOld = 2000
	// Texts are read batch at a time, so that a large archive is never held in every reading.
	batch = 1024
	// A passage is no longer in a large work, so a fixed share of its runs is kept.
	thinnestForPassages = 3
)

// newScale indexes a class in every reading.
func newScale(ctx context.Context, class *work.Class, study Study, store memo.Store, workers int) (*Scale, error) {
	s := &Scale{Class: class, workers: workers, models: cmp.Or(study.Models, &fitted), closestFew: closestFew}
	if study.Observe != nil {
		s.models, s.closestFew = nil, observedFew
	}
	s.arrange()
	if len(s.texts) == 0 {
		return s, nil
	}
	known, err := s.recall(ctx, store)
	if err == nil {
		err = s.index(ctx, known)
	}
	if err == nil && known.values == nil {
		err = s.findBackground(ctx)
	}
	if err == nil {
		known.exchange(backgroundValue, s.background.code)
	}
	return s, err
}

// arrange puts the texts in an order that depends on no name.
func (s *Scale) arrange() {
	voices := union.New[int32](len(s.Versions))
	latest := map[string]int32{}
	for i, submission := range s.Submissions {
		if submission.Owner == "" || submission.Old || s.TooShort(i) {
			continue
		}
		if other, seen := latest[submission.Owner]; seen {
			voices.Join(other, s.VersionOf[i])
		}
		latest[submission.Owner] = s.VersionOf[i]
	}
	voice := func(t *work.Text) int32 { return voices.Find(s.VersionOf[t.Members[0]]) }
	age := func(t *work.Text) int {
		if s.Submissions[t.Members[0]].Old {
			return 1
		}
		return 0
	}
	s.texts = slices.DeleteFunc(slices.Clone(s.Texts), func(t *work.Text) bool { return s.TooShort(int(t.Members[0])) })
	slices.SortStableFunc(s.texts, func(a, b *work.Text) int { return cmp.Or(age(a)-age(b), cmp.Compare(voice(a), voice(b))) })

	s.place = slices.Repeat([]int32{-1}, len(s.Submissions))
	var votes [Kinds]int
	var lengths []int
	for x, t := range s.texts {
		s.voices, s.active = append(s.voices, voice(t)), s.active+1-age(t)
		for _, i := range t.Members {
			s.place[i] = int32(x)
		}
		if votes[kindOf(t.Version.Work)]++; x == 0 || s.voices[x] != s.voices[x-1] {
			s.voiceCount, s.activeVoices = s.voiceCount+1, s.activeVoices+1-age(t)
		}
		lengths = append(lengths, t.Version.Used)
	}
	s.usual = Kind(slices.Index(votes[:], slices.Max(votes[:])))
	s.cutting = &cuttings[s.usual]
	s.length, s.proposedFrom = numeric.Median(lengths), ProposedFrom
	if len(lengths) <= 128 && len(lengths)*s.length <= fewSymbols {
		s.proposedFrom = proposedFromIfFew
	}
}

var readers reuse.Pool[work.Reader]

// read calls do with a text in every reading.
func (s *Scale) read(t *work.Text, do func(*work.Texts)) {
	reader, i := readers.Get(), t.Members[0]
	do(reader.Read(&s.Works[i], s.Submissions[i].Documents))
	if s.Works[i].Whole < huge {
		readers.Put(reader)
	}
}

// thinning returns how many halvings bring the usual text down to some runs.
func (s *Scale) thinning(runs int) int { return bits.Len(uint(s.length / (2 * runs))) }

func (s *Scale) index(ctx context.Context, known *memory) error {
	sample, err := s.price(ctx)
	if err != nil {
		return err
	}
	var runs [work.Readings][]rarity.Runs
	for from, to := 0, s.active+listedOld; from < len(s.texts); from, to = to, to+batch {
		texts := s.texts[from:min(to, len(s.texts))]
		for r := range runs {
			runs[r] = reuse.Sized(runs[r], len(texts))
		}
		err := parallel.Each(ctx, s.workers, len(texts), func(k int) {
			cut := func(read *work.Texts) {
				for r, text := range read {
					runs[r][k] = s.indexes[r].Cut(text, runs[r][k])
				}
			}
			if k < len(sample) && sample[k] != nil {
				cut(sample[k])
			} else {
				s.read(texts[k], cut)
			}
		})
		if sample = nil; err != nil {
			return err
		}
		if known.values != nil {
			to = len(s.texts)
		}
		order := largestFirst(runs[:])
		err = parallel.Each(ctx, s.workers, len(runs), func(k int) {
			r := order[k]
			x := s.indexes[r]
			if from == 0 {
				x.List(runs[r], s.voices)
			}
			for k := 0; k < len(texts) && from > 0; k++ {
				x.Add(runs[r][k], s.voices[from+k])
			}
			if to >= len(s.texts) {
				runs[r] = nil
				known.exchange(r, x.CodeAdded)
				x.Finish(max(s.active, neighbours))
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// largestFirst orders the readings so that no worker is left alone with a long one.
func largestFirst(readings [][]rarity.Runs) []int {
	order, sizes := make([]int, len(readings)), make([]int, len(readings))
	for r, texts := range readings {
		order[r] = r
		for _, runs := range texts {
			sizes[r] += len(runs)
		}
	}
	slices.SortFunc(order, func(a, b int) int { return sizes[b] - sizes[a] })
	return order
}

// price makes the empty indexes, with the prices of the first texts. It returns those, with
// nil for any that it did not keep whole.
func (s *Scale) price(ctx context.Context) ([]*work.Texts, error) {
	texts := s.texts[:min(len(s.texts), priced, max(2, pricedUnits/(s.length+1)))]
	var sample [work.Readings][][]rarity.Unit
	for r := range sample {
		sample[r] = make([][]rarity.Unit, len(texts))
	}
	whole := make([]*work.Texts, len(texts))
	err := parallel.Each(ctx, s.workers, len(texts), func(k int) {
		s.read(texts[k], func(read *work.Texts) {
			whole[k] = new(work.Texts)
			for r, text := range read {
				if sample[r][k] = slices.Clone(text[:min(len(text), pricedUnits)]); len(text) > pricedUnits {
					whole[k] = nil
				} else if whole[k] != nil {
					whole[k][r] = sample[r][k]
				}
			}
		})
	})
	if err != nil {
		return nil, err
	}
	return whole, parallel.Each(ctx, s.workers, len(sample), func(r int) {
		thinning := s.thinning(s.cutting.runs[r])
		if work.Reading(r) == s.cutting.passages && s.usual != Data {
			thinning = min(thinning, thinnestForPassages)
		}
		s.indexes[r] = rarity.New(sample[r], rarity.Options{Span: s.cutting.spans[r], Thinning: thinning, Faintness: s.cutting.faintness})
	})
}

// Kind returns the kind that most of the class's work is.
func (s *Scale) Kind() Kind { return s.usual }
