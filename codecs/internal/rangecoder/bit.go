package rangecoder

const (
	// A Bit's estimate is the mean of its first bitMemory values, and after
	// that forgets at the rate 1/bitMemory. From tuning.
	bitMemory = 120
	// certainty keeps a probability at least this far from 0 and 1.
	certainty = 24
	half      = 1 << (ProbabilityBits - 1)
)

// A Bit learns how likely a binary choice is. The zero value takes both
// outcomes to be equally likely.
type Bit struct {
	// lean is the probability of a 1, less one half.
	lean int16
	seen uint8
}

// Guess sets the probability of a 1 to count/total if nothing has been learnt yet.
func (b *Bit) Guess(count, total uint32) {
	if b.seen == 0 {
		p1 := uint64(count) << ProbabilityBits / uint64(total)
		b.lean, b.seen = int16(int(min(max(p1, certainty), 2*half-certainty))-half), 2
	}
}

// Encode codes bit and learns from it.
func (b *Bit) Encode(out Coder, bit int) {
	out.EncodeBit(bit, uint32(half+int32(b.lean)))
	b.learn(bit)
}

// Decode reads a bit and learns from it.
func (b *Bit) Decode(in *Decoder) int {
	bit := in.DecodeBit(uint32(half + int32(b.lean)))
	b.learn(bit)
	return bit
}

func (b *Bit) learn(bit int) {
	goal := int32(2*bit-1) * (half - certainty)
	b.lean += int16((goal - int32(b.lean)) / (int32(b.seen) + 2))
	if b.seen < bitMemory-2 {
		b.seen++
	}
}
