package lza

import "simil/internal/base/reuse"

// A ledger holds the price of every start of a sequence, in four bytes each.
type ledger struct {
	// low[i] is the price of symbols[:i], less its upper half. whole has the
	// price at every multiple of page.
	low   []uint32
	whole []price
}

// No symbol costs 128 bits, so page of them cost less than 1<<32 parts.
const page = 512

func newLedger(length int) ledger {
	return ledger{reuse.Table[uint32](length + 1), make([]price, length/page+1)}
}

func (l *ledger) set(i int, p price) {
	if l.low[i] = uint32(p); uint(i)%page == 0 {
		l.whole[uint(i)/page] = p
	}
}

// before returns the price of symbols[:i].
func (l *ledger) before(i int) price {
	start := l.whole[uint(i)/page]
	return start + price(l.low[i]-uint32(start))
}

// between returns the price of symbols[start:end].
func (l *ledger) between(start, end int) price {
	if end-start <= page {
		return price(l.low[end] - l.low[start])
	}
	return l.before(end) - l.before(start)
}
