package scan

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"math"
	"slices"

	"simil/internal/extract"
	"simil/internal/scan/figures"
	"simil/ncd"
)

// FigureScore returns a share from 0 to 1 as a Score.
func FigureScore(share float64) Score { return Score(math.Round(share * float64(One))) }

// FigurePair returns the scores of a match. A and B are places among the holders.
func FigurePair(m figures.Match) Pair {
	return Pair{
		A: m.A.Holder, B: m.B.Holder, Flagged: m.Flagged,
		Similarity: FigureScore(m.Similarity), NCD: FigureScore(m.Sizes.NCD()),
		AInB: FigureScore(m.Sizes.XInY()), BInA: FigureScore(m.Sizes.YInX()),
	}
}

// OfFigures scans a class whose work is pictures or signals. Two submissions
// are as similar as their two most similar figures. The holders are the class
// in order of name, then the old work.
func OfFigures(ctx context.Context, holders []figures.Holder, template []figures.Figure, settings Settings, measure ncd.Options) (*Result, error) {
	found, err := figures.Compare(ctx, holders, template, figures.MatchOptions{
		Measure: measure, Works: true, All: settings.All, Fixed: settings.Fixed, Threshold: settings.Threshold.Float(),
	})
	if err != nil {
		return nil, err
	}
	if settings.Codec = found.Codec; !settings.Fixed {
		settings.Threshold = FigureScore(figures.Line)
	}
	r := &Result{Settings: settings, Figures: found}
	for i, h := range holders {
		s := Submission{Old: h.Old, TooShort: found.Judged[i] == 0, Bits: found.Bits[i], Closest: Pair{A: -1}}
		s.Identity = h.Identity
		for _, f := range h.Figures {
			s.Symbols += len(f.Symbols.Symbols)
			s.Documents = append(s.Documents, extract.Document{
				Path: f.Path, Kind: extract.Samples, Encoding: f.Format, Text: fmt.Sprintf("%x", sha256.Sum256(f.Data)),
			})
		}
		r.Submissions = append(r.Submissions, s)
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
	flagged := make([][]Pair, len(r.Submissions))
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
		r.Clusters = append(r.Clusters, Cluster{Members: members, Similarity: Score(sum / pairs)})
	}
	slices.SortStableFunc(r.Clusters, func(a, b Cluster) int { return cmp.Compare(b.Similarity, a.Similarity) })
	for i, c := range r.Clusters {
		for _, member := range c.Members {
			r.Submissions[member].Cluster = i + 1
		}
	}
}
