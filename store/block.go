package store

import (
	"crypto/sha256"
	"encoding/binary"
	"math"
	"slices"

	"simil/ncd"
)

// blockSizes is about how many sizes go in one block. A block is read whole.
const blockSizes = 1 << 16

// A block is some sizes of the items in one list, as varints.
//
// A block of singles has, for each item, its size plus 1, or 0 if unknown.
// A block of joints is a series of rows. A row is its item, its number of
// partners and its least size; then for each partner the signed step from the
// partner before, and its size less the least.
type block struct {
	singles, joints int64
	data            []byte
}

// digest is the checksum of a list or a block, bound to the key it lies under.
func digest(key ncd.Key, data []byte) ncd.Key {
	hash := sha256.New()
	hash.Write(key[:])
	hash.Write(data)
	return ncd.Key(hash.Sum(nil))
}

func packSingles(singles []int64) block {
	b := block{data: make([]byte, 0, 2*len(singles))}
	for _, bits := range singles {
		b.data = binary.AppendUvarint(b.data, uint64(max(bits+1, 0)))
		if bits >= 0 {
			b.singles++
		}
	}
	return b
}

func packRows(rows []ncd.Row) []block {
	var blocks []block
	var b block
	for i, row := range rows {
		if len(row.Bits) == 0 {
			continue
		}
		if b.joints == 0 {
			b.data = make([]byte, 0, 4*min(blockSizes, len(row.Bits)*(len(rows)-i)))
		}
		least, previous := slices.Min(row.Bits), int32(0)
		b.data = binary.AppendUvarint(b.data, uint64(row.Item))
		b.data = binary.AppendUvarint(b.data, uint64(len(row.Bits)))
		b.data = binary.AppendUvarint(b.data, uint64(least))
		for k, partner := range row.Partners {
			b.data = binary.AppendVarint(b.data, int64(partner-previous))
			b.data = binary.AppendUvarint(b.data, uint64(row.Bits[k]-least))
			previous = partner
		}
		if b.joints += int64(len(row.Bits)); b.joints >= blockSizes {
			blocks, b = append(blocks, b), block{}
		}
	}
	if b.joints > 0 {
		blocks = append(blocks, b)
	}
	return blocks
}

// A varints reads numbers, and remembers if one was missing or out of range.
type varints struct {
	data []byte
	bad  bool
}

// below returns the next number, which must be less than limit.
func (v *varints) below(limit uint64) uint64 {
	value, n := binary.Uvarint(v.data)
	if n <= 0 || value >= limit {
		v.data, v.bad = nil, true
		return 0
	}
	v.data = v.data[n:]
	return value
}

// maxBits keeps the sum of two sizes from overflowing.
const maxBits = math.MaxInt64 / 2

// unpackSingles puts the size of item i of the block's list, if it is known, at
// singles[places[i]], unless that place is negative.
func unpackSingles(data []byte, places []int32, singles []int64) error {
	v := varints{data: data}
	for _, place := range places {
		if stored := v.below(maxBits); stored > 0 && place >= 0 {
			singles[place] = int64(stored) - 1
		}
	}
	if v.bad || len(v.data) > 0 {
		return ErrDamaged
	}
	return nil
}

// unpackRows passes found the block's rows, with item i of its list renumbered
// as places[i], or left out if that is negative. row is its working memory.
func unpackRows(data []byte, places []int32, row *ncd.Row, found func(ncd.Row)) error {
	v, items := varints{data: data}, uint64(len(places))
	for len(v.data) > 0 {
		item, count, least := v.below(items), v.below(uint64(len(v.data))), v.below(maxBits)
		row.Partners, row.Bits = row.Partners[:0], row.Bits[:0]
		var partner uint64
		for range count {
			zigzag := v.below(2 * items)
			partner += zigzag>>1 ^ -(zigzag & 1)
			bits := least + v.below(maxBits)
			if v.bad || partner >= items {
				return ErrDamaged
			}
			if place := places[partner]; place >= 0 {
				row.Partners, row.Bits = append(row.Partners, place), append(row.Bits, int64(bits))
			}
		}
		if v.bad {
			return ErrDamaged
		}
		if row.Item = int(places[item]); row.Item >= 0 && len(row.Bits) > 0 {
			found(*row)
		}
	}
	return nil
}
