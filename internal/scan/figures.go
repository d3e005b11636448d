package scan

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"simil/internal/read/token/wavelet"
	"simil/internal/weigh/figures"
	"simil/internal/weigh/judge"
	"simil/ncd"
)

// FigureScore returns a share from 0 to 1 as a Score.
func FigureScore(share float64) judge.Score {
	return judge.Score(math.Round(share * float64(judge.One)))
}

// FigurePair returns the scores of a match. A and B are places among the holders.
func FigurePair(m figures.Match) judge.Pair {
	return judge.Pair{
		A: m.A.Holder, B: m.B.Holder, Flagged: m.Flagged,
		Similarity: FigureScore(m.Similarity), NCD: FigureScore(m.Sizes.NCD()),
		AInB: FigureScore(m.Sizes.XInY()), BInA: FigureScore(m.Sizes.YInX()),
	}
}

// Held is the figures of a scan or a comparison.
type Held struct {
	// Figures has an entry for each submission of the class, then of the old work.
	Figures [][]figures.Figure
	// Template is discounted.
	Template []figures.Figure
	// Comparison says that there are two submissions, which make a pair whoever
	// owns them.
	Comparison bool
}

func (r *Result) holders(held Held) []figures.Holder {
	holders := make([]figures.Holder, len(r.Submissions))
	for i, s := range r.Submissions {
		if holders[i] = (figures.Holder{Identity: s.Identity, Old: s.Old, Figures: held.Figures[i]}); held.Comparison {
			holders[i].Owner = strconv.Itoa(i)
		}
	}
	return holders
}

// AddFigures compares the figures that illustrate the work. No score of the
// text changes, and the text's codec does not apply.
func (r *Result) AddFigures(ctx context.Context, held Held, measure ncd.Options) (err error) {
	measure.Codec = nil
	r.Figures, err = figures.Compare(ctx, r.holders(held), held.Template, figures.MatchOptions{Measure: measure})
	return err
}

// OfFigures is OfClass, or OfPair, for work that is pictures or signals. Two
// submissions are as similar as their two most similar figures.
func OfFigures(ctx context.Context, in Input, held Held, opts Options) (*Result, error) {
	r := newResult(in, opts)
	settings, measure := &r.Settings, opts.Options
	settings.All = settings.All || held.Comparison
	found, err := figures.Compare(ctx, r.holders(held), held.Template, figures.MatchOptions{
		Measure: measure, Works: true, All: settings.All, Fixed: settings.Fixed, Threshold: settings.Threshold.Float(),
	})
	if err != nil {
		return nil, err
	}
	if r.Figures, settings.Codec = found, found.Codec; !settings.Fixed {
		settings.Threshold = FigureScore(figures.Line)
	}
	for i := range r.Submissions {
		s := &r.Submissions[i]
		s.TooShort, s.Bits, s.Symbols = found.Judged[i] == 0, found.Bits[i], found.Judged[i]*wavelet.Length
	}
	for _, similarity := range found.Usual {
		r.Baseline = append(r.Baseline, FigureScore(similarity))
	}
	slices.Sort(r.Baseline)
	if err := r.listFigurePairs(ctx, measure); err != nil {
		return nil, err
	}
	r.groupFigurePairs()
	return r, nil
}

// listFigurePairs lists each pair by its best match, and keeps only the
// matches that a report can show.
func (r *Result) listFigurePairs(ctx context.Context, measure ncd.Options) error {
	found := r.Figures
	pairOf := func(m figures.Match) ncd.Pair { return ncd.Pair{X: m.A.Holder, Y: m.B.Holder} }
	best := map[ncd.Pair]int{}
	for i, m := range found.Matches {
		if j, seen := best[pairOf(m)]; !seen || m.Outranks(found.Matches[j]) {
			best[pairOf(m)] = i
		}
	}
	var unjudged []ncd.Pair
	for a := range found.Holders {
		for b := a + 1; b < len(found.Holders); b++ {
			if p := (ncd.Pair{X: int32(a), Y: int32(b)}); found.Holders[a].Comparable(&found.Holders[b]) {
				if r.Possible++; r.Settings.All {
					if _, seen := best[p]; !seen {
						unjudged = append(unjudged, p)
					}
				}
			}
		}
	}
	r.Measured = int64(len(best) + len(unjudged))

	room := r.Settings.Top
	for _, i := range best {
		if found.Matches[i].Flagged {
			room--
		}
	}
	var kept []figures.Match
	for i, m := range found.Matches {
		keep := m.Flagged
		if p := FigurePair(m); best[pairOf(m)] == i {
			if !m.Flagged {
				keep, room = r.Settings.All || room > 0, room-1
			}
			if keep {
				r.Pairs = append(r.Pairs, p)
			}
			for _, member := range [...]int32{p.A, p.B} {
				if s := &r.Submissions[member]; s.Closest.A < 0 {
					s.Closest, keep = p, true
				}
			}
		}
		if keep {
			kept = append(kept, m)
		}
	}
	rest, err := found.MeasureFirsts(ctx, unjudged, measure)
	for _, m := range rest {
		r.Pairs = append(r.Pairs, FigurePair(m))
	}
	found.Matches = append(kept, rest...)
	return err
}

// groupFigurePairs makes a cluster of each set that flagged pairs connect.
// Unlike texts, figures that match are one figure, so no chain needs cutting.
func (r *Result) groupFigurePairs() {
	flagged := make([][]judge.Pair, len(r.Submissions))
	for _, p := range r.Pairs {
		if p.Flagged {
			flagged[p.A], flagged[p.B] = append(flagged[p.A], p), append(flagged[p.B], p)
		}
	}
	reached := make([]bool, len(r.Submissions))
	for first := range r.Submissions {
		if reached[first] || len(flagged[first]) == 0 {
			continue
		}
		reached[first] = true
		members, sum, pairs := []int{first}, 0, 0
		for i := 0; i < len(members); i++ {
			for _, p := range flagged[members[i]] {
				sum, pairs = sum+int(p.Similarity), pairs+1
				if other := int(p.A+p.B) - members[i]; !reached[other] {
					reached[other], members = true, append(members, other)
				}
			}
		}
		slices.Sort(members)
		r.Clusters = append(r.Clusters, judge.Cluster{Members: members, Similarity: judge.Score(sum / pairs)})
	}
	slices.SortStableFunc(r.Clusters, func(a, b judge.Cluster) int { return cmp.Compare(b.Similarity, a.Similarity) })
	for i, c := range r.Clusters {
		for _, member := range c.Members {
			r.Submissions[member].Cluster = i + 1
		}
	}
}
