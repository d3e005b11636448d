//go:build unix && cgo

package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"syscall"
	"testing"
	"time"

	"simil/store"
)

// A run is stopped as soon as its cache shows that it has begun on the pairs.
func TestAStoppedRunKeepsItsWork(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	class, random := t.TempDir(), rand.NewChaCha8([32]byte{})
	for i := range 60 {
		data := make([]byte, 1000)
		random.Read(data)
		if err := os.WriteFile(filepath.Join(class, fmt.Sprint(i)), data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	var want []byte
	for _, signal := range []os.Signal{nil, os.Interrupt, syscall.SIGTERM, os.Kill} {
		folder := t.TempDir()
		cache, result := filepath.Join(folder, "sizes.db"), filepath.Join(folder, "result")
		matrix := func() *exec.Cmd {
			return exec.CommandContext(t.Context(), "simil", "matrix", class, "--raw", "--codec", "bwt", "--jobs", "1", "--cache", cache, "-o", result)
		}
		var stopped bytes.Buffer
		if signal != nil {
			run := matrix()
			run.Stderr = &stopped
			if err := run.Start(); err != nil {
				t.Fatal(err)
			}
			awaitSingles(t, cache)
			run.Process.Signal(signal)
			if err := run.Wait(); err == nil {
				t.Skip("the run ended before the signal reached it")
			}
			if _, err := os.Stat(result); err == nil {
				t.Errorf("%v: there is a result", signal)
			}
		}
		resumed, err := matrix().CombinedOutput()
		got, _ := os.ReadFile(result)
		if signal == nil {
			want = got
		}
		if err != nil || !bytes.Equal(got, want) || bytes.Contains(resumed, []byte("warning")) {
			t.Fatalf("%v: the next run went wrong: %v\n%s", signal, err, resumed)
		}
		if signal == nil || signal == os.Kill {
			continue
		}
		kept := regexp.MustCompile(`computed (\S+), kept in .*\nsimil: interrupted\n$`).FindSubmatch(stopped.Bytes())
		if kept == nil || !bytes.Contains(resumed, fmt.Appendf(nil, "reused %s sizes", kept[1])) {
			t.Errorf("%v: the stopped run said\n%sand the next\n%s", signal, &stopped, resumed)
		}
	}
}

func awaitSingles(t *testing.T, path string) {
	cache, err := store.Open(path, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer cache.Close()
	for range 6000 {
		info, err := cache.Info()
		if err != nil {
			t.Fatal(err)
		}
		time.Sleep(10 * time.Millisecond)
		if info.Singles > 0 {
			return
		}
	}
	t.Fatal("the run saved nothing")
}
