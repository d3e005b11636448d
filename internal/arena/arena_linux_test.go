//go:build cgo

package arena

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"testing"
)

const threads = 12

// With ARENA_CHILD set, the test binary starts some threads and prints how many
// pages of address space it has.
func TestMain(m *testing.M) {
	if os.Getenv("ARENA_CHILD") == "" {
		os.Exit(m.Run())
	}
	var started sync.WaitGroup
	started.Add(threads)
	for range threads {
		go func() {
			runtime.LockOSThread()
			started.Done()
			select {}
		}()
	}
	started.Wait()
	pages, _ := os.ReadFile("/proc/self/statm")
	os.Stdout.Write(pages)
}

func TestThreadsReserveNoArenas(t *testing.T) {
	if !glibc {
		t.Skip("only glibc has arenas")
	}
	megabytes := func(env ...string) int {
		child := exec.Command(os.Args[0])
		child.Env = append(env, "ARENA_CHILD=1")
		out, err := child.Output()
		var pages int
		if _, scanErr := fmt.Sscan(string(out), &pages); err != nil || scanErr != nil {
			t.Fatalf("the child printed %q (error: %v)", out, err)
		}
		return pages * (os.Getpagesize() >> 10) >> 10
	}
	one, many := megabytes(), megabytes(fmt.Sprint("MALLOC_ARENA_MAX=", threads))
	if many-one < threads/2*64 {
		t.Errorf("the process takes %d MB of address space, and %d MB with an arena for each thread", one, many)
	}
}
