//go:build cgo

package cachefile

import (
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"simil/internal/base/memo"
)

func TestAValueServesOnlyTheBuildThatKeptIt(t *testing.T) {
	defer func(real func() string) { thisBuild = real }(thisBuild)
	cache, key := Open(filepath.Join(t.TempDir(), "sizes.db"), 0), memo.Key{1}
	for _, build := range []string{thisBuild(), "another", ""} {
		thisBuild = func() string { return build }
		before := cache.Recall(key)
		cache.Keep(key, []byte(build+"!"))
		if after := cache.Recall(key); before != nil || (string(after) == build+"!") != (build != "") {
			t.Errorf("build %q recalled %q, and then %q", build, before, after)
		}
	}
	if err := cache.Close(); err != nil {
		t.Error(err)
	}
}

func TestEveryProgramHasItsOwnIdentity(t *testing.T) {
	id := func(last string) string {
		return strings.Repeat(strings.Repeat("a", 20)+"/", 3) + strings.Repeat(last, 20)
	}
	padding := strings.Repeat("\x00", 1<<16)
	seen := map[string]bool{"": true}
	for i, program := range []string{"Go\x00\x00" + id("b"), "Go\x00\x00" + id("c"), `Go build ID: "` + id("d"), padding + "x", padding + "y"} {
		build := identify(strings.NewReader(program))
		if seen[build] {
			t.Errorf("program %d is %q", i, build)
		}
		seen[build] = true
	}
	if build := identify(iotest.ErrReader(iotest.ErrTimeout)); build != "" {
		t.Errorf("a program that cannot be read is %q", build)
	}
	if thisBuild() == "" {
		t.Error("this program is unknown")
	}
}
