// Package memo lets a stage keep what is dear to compute again, under a digest of
// everything that it was computed from.
package memo

import (
	"crypto/sha256"
	"encoding/binary"
	"hash"
	"unsafe"
)

// A Key is the digest of all that a value depends on, but for the program itself.
type Key [sha256.Size]byte

// A Store keeps values from one run of a program to the next. It may forget any, but
// changes none. It is safe for concurrent use, and reports its own failures.
type Store interface {
	// Recall returns what was kept under a key, or nil.
	Recall(Key) []byte
	// Keep keeps some parts as one value, and may use them until it returns.
	Keep(key Key, parts ...[]byte)
}

// A Digest gathers the parts of a key. No two lists of parts give the same.
type Digest struct {
	hash   hash.Hash
	number [binary.MaxVarintLen64]byte
}

// NewDigest begins the key of one kind of value.
func NewDigest(kind string) *Digest { return (&Digest{hash: sha256.New()}).Text(kind) }

// Numbers adds some numbers.
func (d *Digest) Numbers(numbers ...int) *Digest {
	for _, n := range numbers {
		d.hash.Write(binary.AppendVarint(d.number[:0], int64(n)))
	}
	return d
}

// Bytes adds some bytes.
func (d *Digest) Bytes(data []byte) *Digest {
	d.Numbers(len(data)).hash.Write(data)
	return d
}

// Keys adds other keys.
func (d *Digest) Keys(keys ...Key) *Digest {
	for i := range keys {
		d.Bytes(keys[i][:])
	}
	return d
}

// Text adds a text.
func (d *Digest) Text(text string) *Digest {
	return d.Bytes(unsafe.Slice(unsafe.StringData(text), len(text)))
}

// Key returns the digest so far.
func (d *Digest) Key() Key { return Key(d.hash.Sum(nil)) }
