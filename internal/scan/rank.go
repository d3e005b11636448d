package scan

import (
	"slices"

	"simil/ncd/cluster"
)

// rank returns the pairs by falling similarity, those that cannot be judged
// last, and otherwise in the order given. It is a counting sort.
func (c *class) rank(pairs []Pair) []Pair {
	short := make([]bool, len(c.result.Submissions))
	for i, s := range c.result.Submissions {
		short[i] = s.TooShort
	}
	place := func(p *Pair) Score {
		if short[p.A] || short[p.B] {
			return One + 1
		}
		return One - p.Similarity
	}
	next := make([]int, One+3)
	for i := range pairs {
		next[place(&pairs[i])+1]++
	}
	for k := range One + 1 {
		next[k+1] += next[k]
	}
	ranked := make([]Pair, len(pairs))
	for i := range pairs {
		k := place(&pairs[i])
		ranked[next[k]] = pairs[i]
		next[k]++
	}
	return ranked
}

// findClosest gives each submission the first of the ranked pairs that holds it.
func (c *class) findClosest() {
	for _, p := range c.result.Pairs {
		a, b := &c.result.Submissions[p.A], &c.result.Submissions[p.B]
		if a.TooShort || b.TooShort {
			return
		}
		for _, s := range [...]*Submission{a, b} {
			if s.Closest.A < 0 {
				s.Closest = p
			}
		}
	}
}

// findClusters groups the submissions, given the flagged pairs of versions. A
// version that is linked to itself has members that were flagged as identical.
func (c *class) findClusters(links []cluster.Link) {
	r := c.result
	twins := make([]bool, len(c.versions))
	links = slices.DeleteFunc(links, func(link cluster.Link) bool {
		twins[link.A] = twins[link.A] || link.A == link.B
		return link.A == link.B
	})
	groups := cluster.Find(len(c.versions), links)
	for _, x := range slices.Concat(groups...) {
		twins[x] = false
	}
	for x, alone := range twins {
		if alone {
			groups = append(groups, []int{x})
		}
	}

	r.Clusters = make([]Cluster, len(groups))
	number := func() {
		for k, group := range r.Clusters {
			for _, i := range group.Members {
				r.Submissions[i].Cluster = k + 1
			}
		}
	}
	for k, group := range groups {
		for _, x := range group {
			for _, i := range c.versions[x].members {
				r.Clusters[k].Members = append(r.Clusters[k].Members, int(i))
			}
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
		}
	}
	for k := range r.Clusters {
		r.Clusters[k].Similarity = Score(sums[k] / max(counts[k], 1))
	}
	slices.SortFunc(r.Clusters, func(p, q Cluster) int {
		if p.Similarity != q.Similarity {
			return int(q.Similarity) - int(p.Similarity)
		}
		return p.Members[0] - q.Members[0]
	})
	number()
}

// flaggedAndBest keeps every flagged pair, and the best others up to top in all.
func flaggedAndBest(ranked []Pair, top int) []Pair {
	for _, p := range ranked {
		if p.Flagged {
			top--
		}
	}
	return slices.DeleteFunc(ranked, func(p Pair) bool {
		if !p.Flagged {
			top--
		}
		return !p.Flagged && top < 0
	})
}
