// Package cluster gathers linked items into groups, without letting a chain of
// links join items that have nothing to do with each other.
package cluster

import (
	"cmp"
	"slices"
)

// A Link says that items A and B belong together, the more so the greater its
// Strength.
type Link struct {
	A, B     int
	Strength float64
}

// enough links to a group admit an item however large the group is, so a large
// group is found even if only some of its pairs were measured.
const enough = 8

// Find returns the groups among n items. Going from the strongest link to the
// weakest, it joins two groups if at least half of the pairs between them are
// linked, or if the smaller has eight links to the larger for each member.
//
// Each group has two or more members, ascending, and groups are in the order of
// their first members. A pair should have at most one link.
func Find(n int, links []Link) [][]int {
	links = slices.Clone(links)
	slices.SortFunc(links, func(p, q Link) int {
		return cmp.Or(cmp.Compare(q.Strength, p.Strength),
			min(p.A, p.B)-min(q.A, q.B), max(p.A, p.B)-max(q.A, q.B))
	})
	g := newGraph(n, links)
	for joined := true; joined; {
		joined = false
		for _, link := range links {
			a, b := g.groupOf[link.A], g.groupOf[link.B]
			if len(g.members[a]) < len(g.members[b]) {
				a, b = b, a
			}
			if a != b && 2*g.between[a][b] >= len(g.members[b])*min(len(g.members[a]), 2*enough) {
				g.join(a, b)
				joined = true
			}
		}
	}
	groups := slices.DeleteFunc(g.members, func(members []int) bool { return len(members) < 2 })
	for _, members := range groups {
		slices.Sort(members)
	}
	slices.SortFunc(groups, func(a, b []int) int { return a[0] - b[0] })
	return groups
}

// A graph holds the groups so far, each under the number of one of its members.
type graph struct {
	groupOf []int
	members [][]int
	// between[a][b] is the number of links between groups a and b.
	between []map[int]int
}

func newGraph(n int, links []Link) *graph {
	g := &graph{make([]int, n), make([][]int, n), make([]map[int]int, n)}
	for _, link := range links {
		for _, ends := range [2][2]int{{link.A, link.B}, {link.B, link.A}} {
			i := ends[0]
			if g.between[i] == nil {
				g.groupOf[i], g.members[i], g.between[i] = i, []int{i}, map[int]int{}
			}
			g.between[i][ends[1]]++
		}
	}
	return g
}

// join moves group b into group a.
func (g *graph) join(a, b int) {
	for _, i := range g.members[b] {
		g.groupOf[i] = a
	}
	for other, count := range g.between[b] {
		delete(g.between[other], b)
		if other != a && other != b {
			g.between[a][other] += count
			g.between[other][a] += count
		}
	}
	g.members[a] = append(g.members[a], g.members[b]...)
	g.members[b], g.between[b] = nil, nil
}
