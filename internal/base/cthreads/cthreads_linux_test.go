//go:build cgo

package cthreads

import (
	"fmt"
	"os"
	"runtime"
	"sync"
	"testing"
)

// addressSpace returns how many bytes the process has mapped.
func addressSpace(t *testing.T) int {
	data, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		t.Skip(err)
	}
	var pages int
	if _, err := fmt.Sscan(string(data), &pages); err != nil {
		t.Fatal(err)
	}
	return pages * os.Getpagesize()
}

func TestAThreadTakesLittleAddressSpace(t *testing.T) {
	if !glibc || os.Getenv("MALLOC_ARENA_MAX") != "" {
		t.Skip("needs glibc as this package sets it")
	}
	// There are enough that a step in the growth of the Go heap counts for little.
	const threads = 100
	before := addressSpace(t)
	var started sync.WaitGroup
	started.Add(threads)
	for range threads {
		go func() {
			runtime.LockOSThread()
			started.Done()
			<-t.Context().Done()
		}()
	}
	started.Wait()
	if each := (addressSpace(t) - before) / threads; each > 2<<20 {
		t.Errorf("a thread takes %d kB", each>>10)
	}
}
