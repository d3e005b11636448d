package memo

import (
	"context"
	"encoding/binary"

	"simil/internal/base/parallel"
)

// Keys returns a key for each of n things.
func Keys(ctx context.Context, workers, n int, digest func(i int, into *Digest)) ([]Key, error) {
	const atOnce = 64
	keys := make([]Key, n)
	return keys, parallel.Each(ctx, workers, (n+atOnce-1)/atOnce, func(k int) {
		d := NewDigest("")
		for i := k * atOnce; i < min((k+1)*atOnce, n); i++ {
			d.hash.Reset()
			digest(i, d)
			d.hash.Sum(keys[i][:0])
		}
	})
}

// A Many is a small value for each of a great many things. They are kept in batches whose
// ends depend on the content, so that a thing that is added or changed spoils only its own.
type Many[T any] struct {
	// Scope is the key of all that the values depend on, besides what Digest adds for each.
	Scope  Key
	Digest func(i int, into *Digest)
	// Compute and Use may be called for several things at once.
	Compute func(i int) T
	Use     func(i int, value T)
	Code    func(*Coder, *T)
}

// usualBatch is the mean number of things in a batch. Fewer than two batches' worth are not worth keeping.
const usualBatch = 1024

// Do uses the value of each of n things, from a store if that is not nil and has it.
func (m Many[T]) Do(ctx context.Context, store Store, workers, n int) error {
	if store == nil || n < 2*usualBatch {
		return parallel.Each(ctx, workers, n, func(i int) { m.Use(i, m.Compute(i)) })
	}
	keys, err := Keys(ctx, workers, n, m.Digest)
	if err != nil {
		return err
	}
	starts := []int{0}
	for i, key := range keys {
		if length := i + 1 - starts[len(starts)-1]; i == n-1 || length == 8*usualBatch || length > usualBatch/8 && binary.LittleEndian.Uint32(key[:])%usualBatch == 0 {
			starts = append(starts, i+1)
		}
	}
	return parallel.Each(ctx, workers, len(starts)-1, func(k int) {
		first, batch := starts[k], keys[starts[k]:starts[k+1]]
		values := Value(store, func() Key { return NewDigest("batch").Keys(m.Scope).Keys(batch...).Key() }, func() []T {
			values := make([]T, len(batch))
			for i := range values {
				values[i] = m.Compute(first + i)
			}
			return values
		}, func(c *Coder, values *[]T) { Each(c, values, m.Code) })
		for i, value := range values {
			m.Use(first+i, value)
		}
	})
}
