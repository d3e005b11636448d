//go:build !linux

package reuse

func askForHugePages[T any]([]T) {}
