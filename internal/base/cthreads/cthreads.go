// Package cthreads, when imported, keeps glibc from reserving much address space
// for each thread.
//
// In a build with cgo, a thread otherwise gets a malloc arena of 64 MB and a
// stack of 8 MB. Under a limit such as ulimit -v, which shared servers and batch
// systems set, that leaves the Go heap no room. Goroutines have stacks of their
// own and only SQLite runs in C, so one arena and small stacks are enough.
//
// The settings hold for the whole process, so only package main imports this.
package cthreads
