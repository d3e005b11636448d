// Package reuse sizes slices of working memory without allocating them anew.
package reuse

import "slices"

// Sized returns n values, in the memory of s if they fit. They may hold anything.
func Sized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// Zeroed returns n zero values, in the memory of s if they fit.
func Zeroed[T any](s []T, n int) []T {
	s = Sized(s, n)
	clear(s)
	return s
}
