package token

import "encoding/binary"

// Places take six times the memory of their symbols, and few are ever asked for. So a
// class keeps them packed: each as its distance from the last, doubled and plus one if
// the document's number follows, and then its length.

func pack(data []byte, places []Place) []byte {
	var last Place
	for _, p := range places {
		gap, length := int64(p.Start-last.End), uint32(p.End-p.Start)
		switch {
		case p.Document != last.Document:
			data = binary.AppendUvarint(binary.AppendVarint(data, 2*gap+1), uint64(p.Document))
			data = binary.AppendUvarint(data, uint64(length))
		case uint64(gap) < 32 && length < 128:
			data = append(data, byte(4*gap), byte(length))
		default:
			data = binary.AppendUvarint(binary.AppendVarint(data, 2*gap), uint64(length))
		}
		last = p
	}
	return data
}

func unpack(places []Place, data []byte) []Place {
	var p Place
	for len(data) >= 2 {
		gap, length := int64(data[0]/2), uint64(data[1])
		if data[0]&0x83 == 0 && length < 128 {
			data = data[2:]
		} else {
			var n int
			gap, n = binary.Varint(data)
			if data = data[n:]; gap&1 != 0 {
				document, n := binary.Uvarint(data)
				p.Document, data = int32(document), data[n:]
			}
			length, n = binary.Uvarint(data)
			data = data[n:]
		}
		p.Start = p.End + int32(gap>>1)
		p.End = p.Start + int32(length)
		places = append(places, p)
	}
	return places
}

// DropPlaces frees the places of a packed stream.
func (s *Stream) DropPlaces() { s.packed = nil }

// LacksPlaces reports whether they were dropped, so that it cannot be unpacked.
func (s *Stream) LacksPlaces() bool { return s.packed == nil && !s.Plain && len(s.Symbols) > 0 }

// Unpacked returns a copy of a packed stream that knows its places. They lie in
// the memory of spare, which may be nil, if that is large enough.
func (s *Stream) Unpacked(spare *Stream) *Stream {
	if s.Plain {
		return s
	}
	var memory []Place
	if spare != nil && !spare.Plain {
		memory = spare.places[:0]
	}
	if cap(memory) < len(s.Symbols) {
		memory = make([]Place, 0, len(s.Symbols))
	}
	unpacked := *s
	unpacked.places = unpack(memory, s.packed)
	return &unpacked
}
