package judge

import (
	"context"
	"slices"

	"simil/internal/base/parallel"
	"simil/internal/base/union"
	"simil/ncd/cluster"
)

// conclude ranks and groups the measured pairs, which are in order of A and B.
func (c *class) conclude(ctx context.Context, rows ...[]Pair) (err error) {
	if c.result.Pairs, err = c.rank(ctx, rows); err != nil {
		return err
	}
	c.findClosest()
	c.findClusters()
	return nil
}

// rank returns the pairs by falling similarity, those that cannot be judged
// last, and otherwise in the order given. It is a counting sort.
func (c *class) rank(ctx context.Context, rows [][]Pair) ([]Pair, error) {
	short := make([]bool, len(c.result.Standings))
	for i, s := range c.result.Standings {
		short[i] = s.TooShort
	}
	place := func(p *Pair) Score {
		if short[p.A] || short[p.B] {
			return One + 1
		}
		return One - p.Similarity
	}
	// Many rows are cut into parts, each with its own counts and then its own
	// next place for each score, so that the workers never meet.
	const rowsPerPart, mostParts = 128, 32
	next := make([][One + 2]int, min(len(rows)/rowsPerPart+1, mostParts))
	each := func(visit func(next *int, p *Pair)) error {
		return parallel.Each(ctx, c.options.Workers, len(next), func(k int) {
			for _, pairs := range rows[k*len(rows)/len(next) : (k+1)*len(rows)/len(next)] {
				for i := range pairs {
					visit(&next[k][place(&pairs[i])], &pairs[i])
				}
			}
		})
	}
	if err := each(func(count *int, _ *Pair) { *count++ }); err != nil {
		return nil, err
	}
	total := 0
	for score := range One + 2 {
		for k := range next {
			next[k][score], total = total, total+next[k][score]
		}
	}
	ranked := make([]Pair, total)
	return ranked, each(func(at *int, p *Pair) { ranked[*at], *at = *p, *at+1 })
}

// findClosest gives each submission the first of the ranked pairs that holds it.
func (c *class) findClosest() {
	lacking := 0
	for _, s := range c.result.Standings {
		if !s.TooShort {
			lacking++
		}
	}
	for _, p := range c.result.Pairs {
		a, b := &c.result.Standings[p.A], &c.result.Standings[p.B]
		if lacking == 0 || a.TooShort || b.TooShort {
			return
		}
		for _, s := range [...]*Standing{a, b} {
			if s.Closest.A < 0 {
				s.Closest, lacking = p, lacking-1
			}
		}
	}
}

// findClusters groups the flagged submissions. Those that are identical count as
// one, and so do those of one student or team.
func (c *class) findClusters() {
	r := c.result
	nodes, flagged, texts := union.New[int32](len(c.Texts)), make([]bool, len(r.Standings)), map[string]int32{}
	for _, p := range r.Pairs {
		if p.Flagged {
			flagged[p.A], flagged[p.B] = true, true
		}
	}
	for i, is := range flagged {
		if student := c.StudentOf(int32(i)); is {
			if text, seen := texts[student]; seen {
				nodes.Join(text, c.TextOf[i])
			}
			texts[student] = c.TextOf[i]
		}
	}
	var links []cluster.Link
	linkOf, alone := map[[2]int32]int{}, make([]bool, len(nodes))
	for _, p := range r.Pairs {
		if !p.Flagged {
			continue
		}
		x, y := nodes.Find(c.TextOf[p.A]), nodes.Find(c.TextOf[p.B])
		ends := [2]int32{min(x, y), max(x, y)}
		if k, linked := linkOf[ends]; x == y {
			alone[x] = true
		} else if linked {
			links[k].Strength = max(links[k].Strength, float64(p.Evidence))
		} else {
			linkOf[ends] = len(links)
			links = append(links, cluster.Link{A: int(x), B: int(y), Strength: float64(p.Evidence)})
		}
	}
	groups := cluster.Find(len(nodes), links)
	for _, x := range slices.Concat(groups...) {
		alone[x] = false
	}
	for x, is := range alone {
		if is {
			groups = append(groups, []int{x})
		}
	}
	members := make([][]int, len(nodes))
	for i, is := range flagged {
		if x := nodes.Find(c.TextOf[i]); is {
			members[x] = append(members[x], i)
		}
	}

	r.Clusters = make([]Cluster, len(groups))
	number := func() {
		for k, group := range r.Clusters {
			for _, i := range group.Members {
				r.Standings[i].Cluster = k + 1
			}
		}
	}
	for k, group := range groups {
		for _, x := range group {
			r.Clusters[k].Members = append(r.Clusters[k].Members, members[x]...)
		}
		slices.Sort(r.Clusters[k].Members)
	}
	number()
	sums, counts := make([]int64, len(groups)), make([]int64, len(groups))
	for _, p := range r.Pairs {
		if !p.Flagged {
			continue
		}
		if k := r.ClusterOf(p) - 1; k >= 0 {
			sums[k], counts[k] = sums[k]+int64(p.Similarity), counts[k]+1
			r.Clusters[k].Evidence = max(r.Clusters[k].Evidence, p.Evidence)
		}
	}
	for k := range r.Clusters {
		r.Clusters[k].Similarity = Score(sums[k] / max(counts[k], 1))
	}
	slices.SortFunc(r.Clusters, StrongerCluster)
	number()
}

// flaggedAndBest keeps every flagged pair, and the strongest others up to top in all.
func flaggedAndBest(ranked []Pair, top int) []Pair {
	others := slices.DeleteFunc(slices.Clone(ranked), func(p Pair) bool { return p.Flagged })
	room := top - (len(ranked) - len(others))
	if room >= len(others) {
		return ranked
	}
	if room > 0 {
		slices.SortFunc(others, StrongestFirst)
	}
	return slices.DeleteFunc(ranked, func(p Pair) bool {
		return !p.Flagged && (room <= 0 || StrongestFirst(p, others[room]) >= 0)
	})
}
