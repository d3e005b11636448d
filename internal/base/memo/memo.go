// Package memo lets a stage keep what is dear to compute again, under a digest of
// everything that it was computed from.
package memo

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/gob"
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
	// Keep may use the value until it returns.
	Keep(Key, []byte)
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

// Text adds a text.
func (d *Digest) Text(text string) *Digest {
	return d.Bytes(unsafe.Slice(unsafe.StringData(text), len(text)))
}

// Key returns the digest so far.
func (d *Digest) Key() Key { return Key(d.hash.Sum(nil)) }

// Value returns what a store, which may be nil, has under a key, or else computes and
// keeps it. Only exported fields are kept.
func Value[T any](store Store, key func() Key, compute func() T) T {
	if store == nil {
		return compute()
	}
	k := key()
	value, known := Recall[T](store, k)
	if !known {
		value = compute()
		Keep(store, k, value)
	}
	return value
}

// Recall is the first half of Value, for a computation that may fail.
func Recall[T any](store Store, key Key) (value T, known bool) {
	data := store.Recall(key)
	known = data != nil && gob.NewDecoder(bytes.NewReader(data)).Decode(&value) == nil
	return value, known
}

// Keep is the second half.
func Keep[T any](store Store, key Key, value T) {
	var data bytes.Buffer
	if err := gob.NewEncoder(&data).Encode(value); err != nil {
		panic(err) // Only a type can be at fault.
	}
	store.Keep(key, data.Bytes())
}
