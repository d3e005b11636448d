package bwt

import (
	"slices"

	"simil/codecs/internal/coding"
	"simil/codecs/internal/order0"
	"simil/codecs/internal/rangecoder"
)

// recentLimit bounds the list of recent symbols, and so the time per symbol.
// It holds every byte; a token that has dropped off is coded by its frequency.
const recentLimit = 256

// A ranker codes a column by move-to-front: Bentley, Sleator, Tarjan and Wei,
// "A Locally Adaptive Data Compression Scheme" (1986). Each run of one symbol
// becomes the symbol's rank among the recent ones, and a length.
type ranker struct {
	recent []coding.Symbol
	absent order0.Model
	odds
}

// odds are the probabilities that a ranker learns. A long run of a symbol from
// near the front marks a predictable part of the column, so each number is
// coded in the context of how large the last ones were.
type odds struct {
	lastRank, lastRun int // size classes
	missing           [classes]rangecoder.Bit
	ranks, runs       [classes][classes]number
}

// The size classes are 1 and more than 1. Finer ones gained nothing in tuning.
const classes = 2

func class(n int) int { return min(n, classes) - 1 }

func (r *ranker) reset(alphabet int) {
	r.recent = r.recent[:0]
	r.absent.Reset(alphabet)
	r.odds = odds{}
}

func (r *ranker) encode(out rangecoder.Coder, column []coding.Symbol) {
	for len(column) > 0 {
		symbol, run := column[0], 1
		for run < len(column) && column[run] == symbol {
			run++
		}
		column = column[run:]

		// The rank is never 0, since the last run was of another symbol.
		rank := slices.Index(r.recent, symbol)
		if rank < 0 {
			r.missing[r.lastRank].Encode(out, 1)
			r.absent.Encode(out, symbol)
			rank = r.admit(symbol)
		} else {
			r.missing[r.lastRank].Encode(out, 0)
			r.ranks[r.lastRank][r.lastRun].encode(out, rank)
		}
		r.promote(rank).encode(out, run)
		r.lastRun = class(run)
	}
}

// decode appends a column of the given length to symbols.
func (r *ranker) decode(in *rangecoder.Decoder, symbols []coding.Symbol, length int) ([]coding.Symbol, error) {
	for length > 0 {
		var rank int
		if r.missing[r.lastRank].Decode(in) == 1 {
			rank = r.admit(r.absent.Decode(in))
		} else if rank = r.ranks[r.lastRank][r.lastRun].decode(in); rank >= len(r.recent) {
			return nil, coding.ErrInvalid
		}
		run := r.promote(rank).decode(in)
		r.lastRun = class(run)
		if err := in.Err(); err != nil {
			return nil, err
		}
		if length -= run; length < 0 {
			return nil, coding.ErrInvalid
		}
		for range run {
			symbols = append(symbols, r.recent[0])
		}
	}
	return symbols, nil
}

// admit puts a symbol at the back of the list and returns its rank.
func (r *ranker) admit(symbol coding.Symbol) int {
	r.recent = append(r.recent[:min(len(r.recent), recentLimit-1)], symbol)
	return len(r.recent) - 1
}

// promote moves a symbol to the front and returns the model for its run.
func (r *ranker) promote(rank int) *number {
	symbol := r.recent[rank]
	copy(r.recent[1:], r.recent[:rank])
	r.recent[0] = symbol
	r.lastRank = class(max(rank, 1))
	return &r.runs[r.lastRank][r.lastRun]
}
