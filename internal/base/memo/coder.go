package memo

import (
	"encoding/binary"
	"unsafe"

	"simil/internal/base/reuse"
)

// A Coder writes the fields of a value, or reads them back, so that one function lists them
// for both. They are stored as they lie in memory, since only the same program reads them.
type Coder struct {
	data []byte
	// at is how far it has read, or -1 if it writes.
	at int
	// What is written is parts, and then data. Large fields are parts, and so are not copied.
	parts [][]byte
}

// A field of so many bytes is large.
const large = 64 << 10

// Reads reports whether the fields are being set.
func (c *Coder) Reads() bool { return c.at >= 0 }

// Length writes n, or returns what was written in its place.
func (c *Coder) Length(n int) int {
	if !c.Reads() {
		c.data = binary.AppendUvarint(c.data, uint64(n))
		return n
	}
	read, size := binary.Uvarint(c.data[c.at:])
	c.at += size
	return int(read)
}

// Flat codes a slice of values that hold no pointers. One that is read lies in the
// memory that the store gave, and is nil if it is empty.
func Flat[T any](c *Coder, s *[]T) {
	var value T
	n, size, alignment := c.Length(len(*s)), int(unsafe.Sizeof(value)), int(unsafe.Alignof(value))
	switch {
	case n == 0 && c.Reads():
		*s = nil
	case n == 0:
	case c.Reads():
		c.at += -c.at & (alignment - 1)
		*s = unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(c.data[c.at:][:n*size]))), n)
		c.at += n * size
	default:
		c.data = append(c.data, make([]byte, -len(c.data)&(alignment-1))...)
		field := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(*s))), n*size)
		if len(field) >= large {
			// Each part but the last ends on a whole word, so data alone tells what is aligned.
			lead := -len(c.data) & 7
			words := field[lead:][:(len(field)-lead)&^7]
			c.parts = append(c.parts, append(c.data, field[:lead]...), words)
			c.data, field = nil, field[lead+len(words):]
		}
		c.data = append(c.data, field...)
	}
}

// Each codes a slice of any values.
func Each[T any](c *Coder, s *[]T, code func(*Coder, *T)) {
	if n := c.Length(len(*s)); c.Reads() && n > 0 {
		*s = make([]T, n)
	}
	for i := range *s {
		code(c, &(*s)[i])
	}
}

// Text codes a string.
func Text(c *Coder, text *string) {
	data := []byte(*text)
	if Flat(c, &data); c.Reads() {
		*text = string(data)
	}
}

// Read sets the fields that code lists from what a store recalled.
func Read(data []byte, code func(*Coder)) {
	if uintptr(unsafe.Pointer(unsafe.SliceData(data)))%8 != 0 {
		data = append(make([]byte, 0, len(data)+16), data...)
	}
	code(&Coder{data: data})
}

var writers reuse.Pool[Coder]

// Write keeps the fields that code lists.
func Write(store Store, key Key, code func(*Coder)) {
	const mostReused = 4 << 20
	c := writers.Get()
	c.data, c.at = c.data[:0], -1
	code(c)
	if store.Keep(key, append(c.parts, c.data)...); c.parts == nil && cap(c.data) <= mostReused {
		writers.Put(c)
	}
}

// Value returns what a store, which may be nil, has under a key, or else computes and keeps it.
func Value[T any](store Store, key func() Key, compute func() T, code func(*Coder, *T)) (value T) {
	if store == nil {
		return compute()
	}
	k, fields := key(), func(c *Coder) { code(c, &value) }
	if data := store.Recall(k); data != nil {
		Read(data, fields)
	} else {
		value = compute()
		Write(store, k, fields)
	}
	return value
}
