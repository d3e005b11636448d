package coding

// Measured is the Prepared of a codec that keeps nothing but the sequence.
type Measured struct {
	Sequence
	Size int64
}

// Bits returns the size of the sequence compressed alone.
func (m *Measured) Bits() int64 { return m.Size }
