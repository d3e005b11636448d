package report

import (
	"slices"

	"simil/internal/weigh/judge"
	"simil/ncd/tree"
)

// Limits on the cases of an HTML report.
const (
	// A case's page sets so many members against its centre, and draws their tree.
	maxShownMembers = 40
	// The trees of all cases take at most so many pairs to draw.
	maxTreePairs = 20000
	// A mark on a case goes to so many of its pairs.
	maxMarkedPairs = 5000
)

// shownMembers returns a case's centre, and then those with the strongest pairs.
func (c *caseFile) shownMembers() []int32 {
	members := []int32{c.centre()}
	for _, p := range c.pairs {
		for _, i := range [...]int32{p.A, p.B} {
			if len(members) < maxShownMembers && !slices.Contains(members, i) {
				members = append(members, i)
			}
		}
	}
	return members
}

// withCentralRows marks or adds the pair of each member of a case with its centre.
func withCentralRows(r *Report, rows []row) []row {
	if r.comparison || ofWorks(r.Result) {
		return rows
	}
	at := map[[2]int32]int{}
	for k, p := range rows {
		at[keyOf(p.Pair)] = k
	}
	for _, c := range r.cases()[:min(len(r.cases()), maxDetails)] {
		members := c.shownMembers()
		for _, i := range members[1:] {
			key := [2]int32{min(i, members[0]), max(i, members[0])}
			if a, b := &r.Submissions[key[0]], &r.Submissions[key[1]]; a.Old && b.Old || a.Owner != "" && a.Owner == b.Owner && a.Old == b.Old {
				continue
			}
			if _, held := at[key]; !held {
				p := r.findings.measure(key[0], key[1])
				p.Evidence = r.findings.weigh(key[0], key[1])
				if k := slices.IndexFunc(c.pairs, func(q judge.Pair) bool { return keyOf(q) == key }); k >= 0 {
					p = c.pairs[k]
				}
				at[key], rows = len(rows), append(rows, row{Pair: p})
			}
			rows[at[key]].central = true
		}
	}
	return rows
}

// pageCases returns the Cases that page/base.js describes.
func pageCases(r *Report) value {
	room, explained := maxTreePairs, 0
	return array(r.cases(), func(c caseFile) value {
		members, branches, reason := c.shownMembers(), null, ""
		if n := len(members); n > 2 && n*(n-1)/2 <= room && !ofWorks(r.Result) {
			branches, room = branching(r, members), room-n*(n-1)/2
		}
		if explained++; explained <= maxDetails {
			reason = r.reason(c.strongest())
		}
		return object(
			field{"members", array(c.members, integer)},
			field{"shown", array(members, integer)},
			field{"pairs", array(c.pairs[:min(len(c.pairs), maxMarkedPairs)], func(p judge.Pair) value { return list(integer(p.A), integer(p.B)) })},
			field{"evidence", appendEvidence(nil, c.strongest().Evidence)},
			field{"level", text(c.strongest().Level().String())},
			field{"parts", shown(r.inTasks(c.tasks))},
			field{"reason", text(reason)},
			field{"tree", branches})
	})
}

// branching returns the neighbour-joining tree of some submissions.
func branching(r *Report, members []int32) value {
	distances := make([][]float64, len(members))
	for i := range members {
		distances[i] = make([]float64, len(members))
		for j := range i {
			d := 1 - r.findings.measure(members[i], members[j]).Similarity.Float()
			distances[i][j], distances[j][i] = d, d
		}
	}
	var branch func(n *tree.Node) value
	branch = func(n *tree.Node) value {
		length := field{"length", integer(int(n.Length*float64(judge.One) + 0.5))}
		if n.IsLeaf() {
			return object(length, field{"member", integer(members[n.Leaf])})
		}
		return object(length, field{"children", array(n.Children, branch)})
	}
	return branch(tree.RootAtMidpoint(tree.NeighborJoining(distances)))
}
