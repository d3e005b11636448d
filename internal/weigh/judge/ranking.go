package judge

import "cmp"

// A Pair is two submissions, by their places.
type Pair struct {
	A, B                        int32
	Similarity, NCD, AInB, BInA Score
	Evidence                    Evidence
	// Flagged follows from the evidence, unless the user set a threshold.
	Flagged bool
}

// Level returns how far a pair's flag goes.
func (p Pair) Level() Level {
	if !p.Flagged {
		return Unflagged
	}
	return max(p.Evidence.Level(), Possible)
}

// StrongestFirst orders pairs by evidence, the flagged before the others.
func StrongestFirst(p, q Pair) int {
	return cmp.Or(cmp.Compare(q.Level(), p.Level()), cmp.Compare(q.Evidence, p.Evidence),
		cmp.Compare(q.Similarity, p.Similarity), cmp.Compare(p.A, q.A), cmp.Compare(p.B, q.B))
}

// A Cluster is a group of submissions that flagged pairs hold together.
type Cluster struct {
	// Members are places among the submissions, ascending.
	Members []int
	// Similarity is the mean over the flagged pairs within the group.
	Similarity Score
	// Evidence is that of its strongest pair.
	Evidence Evidence
}

// StrongerCluster orders groups by evidence.
func StrongerCluster(p, q Cluster) int {
	return cmp.Or(cmp.Compare(q.Evidence, p.Evidence), cmp.Compare(q.Similarity, p.Similarity), p.Members[0]-q.Members[0])
}

// NoPair is the closest pair of a submission that has none.
var NoPair = Pair{A: -1, B: -1}

// A Standing is what was learnt about one submission.
type Standing struct {
	// TooShort marks work with too little of its own to be judged.
	TooShort bool
	// Symbols and Bits are its length and compressed size, less the template.
	Symbols int
	Bits    int64
	// Cluster numbers its group from 1, or is 0.
	Cluster int
	// Closest is its best measured pair, or NoPair.
	Closest Pair
}

// A Ranking is the pairs of a class, and what follows from them.
type Ranking struct {
	// Standings has an entry for each submission.
	Standings []Standing
	// Pairs are the listed pairs, the most similar first.
	Pairs []Pair
	// Unflagged are the measured pairs that have no flag, listed or not: the next
	// best, and everyone's best unless Options.OnlyListed. It is nil if all are listed.
	Unflagged []Pair
	// Clusters[i] is group number i+1, the strongest first.
	Clusters []Cluster
	// Baseline holds, ascending, the similarities of a fixed sample of the pairs
	// that can be judged. It is the same with and without Options.All.
	Baseline []Score
	// Line is the user's threshold, or else the similarity at which the usual ends.
	Line Score
	// Measured of the Possible pairs were compressed or found in the cache.
	Measured, Possible int64
	Parts              []Weighed
	// FlaggedParts holds the parts whose evidence would flag a pair.
	FlaggedParts map[[2]int32][]int
	// MatchOf returns the match of two submissions, with a as x, if it was measured.
	MatchOf func(a, b int32) (Match, bool)
	// EvidenceOf and EachReaching are nil without Options.KeepEvidence. The second visits, the
	// lower first and at least once, every pair that may have so much evidence.
	EvidenceOf   func(a, b int32) Evidence
	EachReaching func(least Evidence, visit func(a, b int32))
	// Abridged is set if identical submissions made over MostTwinPairs pairs.
	Abridged bool
}

// ClusterOf returns the number of the group that holds both of p, or 0.
func (r *Ranking) ClusterOf(p Pair) int {
	if c := r.Standings[p.A].Cluster; c == r.Standings[p.B].Cluster {
		return c
	}
	return 0
}
