// Package arena, when imported, keeps glibc's malloc to one arena.
//
// In a build with cgo, glibc otherwise reserves 64 MB of address space for each
// thread. Under a limit such as ulimit -v, which shared servers and batch
// systems set, that leaves the Go heap no room. Only SQLite allocates in C, so
// the threads have nothing to contend for.
//
// The setting holds for the whole process, so only package main imports this.
package arena
