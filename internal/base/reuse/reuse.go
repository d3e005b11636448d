// Package reuse sizes slices of working memory without allocating them anew.
package reuse

import (
	"slices"
	"sync"
)

// Sized returns n values, in the memory of s if they fit. They may hold anything.
func Sized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// Zeroed returns n zero values, in the memory of s if they fit.
func Zeroed[T any](s []T, n int) []T {
	if cap(s) < n {
		return Table[T](max(n, cap(s)+cap(s)/4))[:n]
	}
	s = s[:n]
	clear(s)
	return s
}

// Table returns n zero values that will be read in no order. A large table gets
// huge pages where there are any, which spares most of its faults and misses.
func Table[T any](n int) []T {
	s := make([]T, n)
	askForHugePages(s)
	return s
}

// A Pool is a sync.Pool of one type, whose zero value is ready for use.
type Pool[T any] struct{ pool sync.Pool }

// Get returns a value that was put back, or a zero one.
func (p *Pool[T]) Get() *T {
	if value, is := p.pool.Get().(*T); is {
		return value
	}
	return new(T)
}

// Put gives a value back.
func (p *Pool[T]) Put(value *T) { p.pool.Put(value) }
