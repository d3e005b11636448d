package bioseq

import "slices"

// This file is Gotoh's alignment with affine gaps, pruned as in Zhang, Berman
// and Miller's X-drop method: cells too far below the best are dropped.

const (
	// maxRows bounds one gapped extension, and so its time and memory.
	maxRows = 1000
	// maxColumns leaves room for the deletions in that many rows.
	maxColumns = maxRows + 200
	dropped    = -1 << 28
)

// A move is a gapless run followed by a gap, either of which may be empty.
type move struct{ pairs, inserted, deleted int }

// A column is a letter of the source, and the best score of the paths to the
// next row that end with an insertion after it.
type column struct {
	insertion int32
	letter    uint8
}

// A band is the part of a row that was filled: the columns from lo up to hi.
// The score of column c is at offset+c.
type band struct{ lo, hi, offset int }

// grid is the working memory of gapped. Rows go with the target and columns
// with the source; row 0 and column 0 come before the first letters.
type grid struct {
	columns [maxColumns + 1]column
	rows    [maxRows + 1]band
	scores  []int32
	moves   []move
}

func (g *grid) at(row, column int) int32 {
	if row < 0 || column < g.rows[row].lo || column >= g.rows[row].hi {
		return dropped
	}
	return g.scores[g.rows[row].offset+column]
}

// gapped returns the moves, last first, of the best alignment that starts at
// (i, j) and runs in the direction of step, and its score. It has recovered if
// it stopped while still gaining.
func (a *aligner) gapped(i, j, step, rows, columns int) (moves []move, best int32, recovered bool) {
	g := &a.grid
	rows, columns = min(rows, maxRows), min(columns, maxColumns)
	open, extend := a.GapOpen+a.GapExtend, a.GapExtend
	// The live cells of the last row are those from lo up to hi.
	lo, hi := 0, 1
	g.scores, g.columns[0] = append(g.scores[:0], 0), column{insertion: -open}
	for score := -open; score >= -a.GappedDrop && hi <= columns; score -= extend {
		g.scores, g.columns[hi] = append(g.scores, score), column{dropped, a.strands[j+(hi-1)*step]}
		hi++
	}
	g.rows[0] = band{0, hi, 0}
	bestRow := 0
	for row := 1; row <= rows && lo < hi && !recovered; row++ {
		if hi <= columns {
			g.columns[hi] = column{dropped, a.strands[j+(hi-1)*step]}
			hi++
		}
		used := len(g.scores)
		g.scores = slices.Grow(g.scores, hi-lo)[:used+hi-lo]
		g.rows[row] = band{lo, hi, used - lo}
		// The first cell has no live cell to its left, in this row or the last.
		first := g.columns[lo].insertion
		g.scores[used], g.columns[lo].insertion = first, first-extend
		scores := &a.score[a.target[i+(row-1)*step]%maxCodes]
		top := fillRow(g.scores[used+1:], g.scores[g.rows[row-1].offset+lo:], g.columns[lo+1:], scores)
		if top > best {
			best, bestRow, recovered = top, row, top >= a.Recovered
		}
		for lo < hi && g.scores[g.rows[row].offset+lo] < best-a.GappedDrop {
			lo++
		}
		for lo < hi && g.scores[g.rows[row].offset+hi-1] < best-a.GappedDrop {
			hi--
		}
	}
	return a.traceBack(i, j, step, bestRow, best), best, recovered
}

// fillRow computes a row from the cells above and to the left of its own, and
// returns its best score. Scores are symmetric, so those of the target's letter
// serve. A gap never opens straight after another, which keeps the chain of
// dependent instructions from one cell to the next short.
func fillRow(row, corners []int32, columns []column, scores *scoreRow) int32 {
	corners, columns = corners[:len(row)], columns[:len(row)]
	var top, deletion int32 = dropped, dropped
	for c := range row {
		column := &columns[c]
		paired := corners[c] + scores.with[column.letter%maxCodes]
		top = max(top, paired)
		row[c] = max(paired, column.insertion, deletion)
		paired -= scores.open
		column.insertion = max(column.insertion-scores.extend, paired)
		deletion = max(deletion-scores.extend, paired)
	}
	return top
}

// traceBack recovers the path to the cell of a row that has the given score,
// by finding at each cell a step that accounts for its score.
func (a *aligner) traceBack(i, j, step, row int, score int32) []move {
	g := &a.grid
	column := g.rows[row].lo
	for g.at(row, column) != score {
		column++
	}
	paired := func() bool {
		return row > 0 && column > 0 &&
			g.at(row, column) == g.at(row-1, column-1)+a.score[a.strands[j+(column-1)*step]].with[a.target[i+(row-1)*step]]
	}
	g.moves = g.moves[:0]
	for row > 0 || column > 0 {
		var m move
		for n := 1; !paired() && m == (move{}); n++ {
			before := g.at(row, column) + a.GapOpen + int32(n)*a.GapExtend
			if g.at(row, column-n) >= before {
				m.deleted = n
			} else if g.at(row-n, column) >= before {
				m.inserted = n
			}
		}
		for row, column = row-m.inserted, column-m.deleted; paired(); row, column = row-1, column-1 {
			m.pairs++
		}
		g.moves = append(g.moves, m)
	}
	return g.moves
}
