package page

import (
	"context"
	"slices"

	"simil/internal/base/jsonout"
	"simil/internal/base/parallel"
	"simil/internal/show/report"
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
func shownMembers(c *report.Case) []int32 {
	members := []int32{c.Centre()}
	for _, p := range c.Pairs {
		for _, i := range [...]int32{p.A, p.B} {
			if len(members) < maxShownMembers && !slices.Contains(members, i) {
				members = append(members, i)
			}
		}
	}
	return members
}

// withCentralRows marks or adds the pair of each member of a case with its centre.
func withCentralRows(r *report.Report, rows []row) []row {
	if r.Comparison || report.OfWorks(r.Result) {
		return rows
	}
	at := map[[2]int32]int{}
	for k, p := range rows {
		at[report.KeyOf(p.Pair)] = k
	}
	for _, c := range r.Cases()[:min(len(r.Cases()), maxDetails)] {
		members := shownMembers(&c)
		for _, i := range members[1:] {
			key := [2]int32{min(i, members[0]), max(i, members[0])}
			if a, b := &r.Submissions[key[0]], &r.Submissions[key[1]]; a.Old && b.Old || a.Owner != "" && a.Owner == b.Owner && a.Old == b.Old {
				continue
			}
			if _, held := at[key]; !held {
				p := r.Findings.Measure(key[0], key[1])
				p.Evidence = r.Findings.Weigh(key[0], key[1])
				if k := slices.IndexFunc(c.Pairs, func(q judge.Pair) bool { return report.KeyOf(q) == key }); k >= 0 {
					p = c.Pairs[k]
				}
				at[key], rows = len(rows), append(rows, row{Pair: p})
			}
			rows[at[key]].central = true
		}
	}
	return rows
}

// pageCases returns the Cases that assets/base.js describes.
func pageCases(r *report.Report) jsonout.Value {
	room, explained := maxTreePairs, 0
	return jsonout.Array(r.Cases(), func(c report.Case) jsonout.Value {
		members, branches, reason := shownMembers(&c), jsonout.Null, ""
		if n := len(members); n > 2 && n*(n-1)/2 <= room && !report.OfWorks(r.Result) {
			branches, room = branching(r, members), room-n*(n-1)/2
		}
		if explained++; explained <= maxDetails {
			reason = report.Sentences(r.Reason(c.Strongest()), report.HowOften(r, c.Strongest()))
		}
		return jsonout.Object(
			jsonout.Field("members", jsonout.Array(c.Members, jsonout.Integer)),
			jsonout.Field("shown", jsonout.Array(members, jsonout.Integer)),
			jsonout.Field("pairs", jsonout.Array(c.Pairs[:min(len(c.Pairs), maxMarkedPairs)], func(p judge.Pair) jsonout.Value { return jsonout.List(jsonout.Integer(p.A), jsonout.Integer(p.B)) })),
			jsonout.Field("evidence", report.AppendEvidence(nil, c.Strongest().Evidence)),
			jsonout.Field("level", jsonout.Text(c.Strongest().Level().String())),
			jsonout.Field("parts", shown(r.InTasks(c.Tasks))),
			jsonout.Field("reason", shown(reason)),
			jsonout.Field("tree", branches))
	})
}

// branching returns the neighbour-joining tree of some submissions.
func branching(r *report.Report, members []int32) jsonout.Value {
	distances := make([][]float64, len(members))
	for i := range members {
		distances[i] = make([]float64, len(members))
	}
	parallel.Each(context.Background(), 0, len(members), func(i int) {
		for j := range i {
			d := 1 - r.Findings.Measure(members[i], members[j]).Similarity.Float()
			distances[i][j], distances[j][i] = d, d
		}
	})
	var branch func(n *tree.Node) jsonout.Value
	branch = func(n *tree.Node) jsonout.Value {
		length := jsonout.Field("length", jsonout.Integer(int(n.Length*float64(judge.One)+0.5)))
		if n.IsLeaf() {
			return jsonout.Object(length, jsonout.Field("member", jsonout.Integer(members[n.Leaf])))
		}
		return jsonout.Object(length, jsonout.Field("children", jsonout.Array(n.Children, branch)))
	}
	return branch(tree.RootAtMidpoint(tree.NeighborJoining(distances)))
}
