package coding

// Measured is the Prepared of a codec that keeps nothing but the sequence.
type Measured struct {
	Sequence
	Size int64
}

// Bits returns the size of the sequence compressed alone.
func (m *Measured) Bits() int64 { return m.Size }

// A Tally counts the bits of a codec that reads its input once, in order.
// T is the type that implements it.
type Tally[T any] interface {
	// Reset starts a new sequence.
	Reset(alphabet int)
	// Add continues the sequence.
	Add(symbols []Symbol)
	// Bits returns the size of the sequence if it ends here. Add may not follow.
	Bits() int64
	// CopyFrom takes over another tally's state, sharing no memory with it.
	CopyFrom(T)
}

// NewMeter returns a meter that keeps one tally as it stands at the end of x,
// and carries on from a copy of it for each partner.
func NewMeter[T Tally[T]](primed, scratch T) Meter { return &resuming[T]{primed, scratch} }

type resuming[T Tally[T]] struct{ primed, scratch T }

func (m *resuming[T]) Prepare(s Sequence) Prepared {
	m.scratch.Reset(s.Alphabet)
	m.scratch.Add(s.Symbols)
	return &Measured{Sequence: s, Size: m.scratch.Bits()}
}

func (m *resuming[T]) Prime(x Prepared) {
	s := x.(*Measured)
	m.primed.Reset(s.Alphabet)
	m.primed.Add(s.Symbols)
}

func (m *resuming[T]) Joint(y Prepared) int64 {
	m.scratch.CopyFrom(m.primed)
	m.scratch.Add(y.(*Measured).Symbols)
	return m.scratch.Bits()
}

// A Model is what an adaptive codec has learnt, where every symbol is paid for
// as it comes. M is the type that implements it, and C is its coder's count of
// bits: a plain value whose zero stands for none.
type Model[M, C any] interface {
	// Reset forgets everything.
	Reset(alphabet int)
	// Measure adds the cost of some symbols to size, and learns from them.
	Measure(size *C, symbols []Symbol)
	// CopyFrom takes over another model's state, sharing no memory with it.
	CopyFrom(M)
}

// NewModelMeter is NewMeter for a tally that is no more than a model and a
// count, which bits reads.
func NewModelMeter[M Model[M, C], C any](primed, scratch M, bits func(*C) int64) Meter {
	return NewMeter(&modelTally[M, C]{model: primed, bits: bits}, &modelTally[M, C]{model: scratch, bits: bits})
}

type modelTally[M Model[M, C], C any] struct {
	model M
	size  C
	bits  func(*C) int64
}

func (t *modelTally[M, C]) Reset(alphabet int) {
	t.model.Reset(alphabet)
	t.size = *new(C)
}

func (t *modelTally[M, C]) CopyFrom(from *modelTally[M, C]) {
	t.model.CopyFrom(from.model)
	t.size = from.size
}

func (t *modelTally[M, C]) Add(symbols []Symbol) { t.model.Measure(&t.size, symbols) }
func (t *modelTally[M, C]) Bits() int64          { return t.bits(&t.size) }

// NewBatchMeter returns a meter for a codec that cannot carry on from the end
// of x, and so must work through each pair whole. size counts a sequence's
// bits, and must not keep the symbols.
func NewBatchMeter(size func(Sequence) int64) Meter { return &batch{size: size} }

type batch struct {
	size func(Sequence) int64
	// pair begins with the primed symbols of x.
	pair   Sequence
	primed int
}

func (m *batch) Prepare(s Sequence) Prepared { return &Measured{Sequence: s, Size: m.size(s)} }

func (m *batch) Prime(x Prepared) {
	s := x.(*Measured)
	m.pair = Sequence{Symbols: append(m.pair.Symbols[:0], s.Symbols...), Alphabet: s.Alphabet}
	m.primed = len(s.Symbols)
}

func (m *batch) Joint(y Prepared) int64 {
	m.pair.Symbols = append(m.pair.Symbols[:m.primed], y.(*Measured).Symbols...)
	return m.size(m.pair)
}
