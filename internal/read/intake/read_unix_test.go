//go:build unix

package intake

import (
	"path/filepath"
	"syscall"
	"testing"

	"simil/internal/read/archive/archivetest"
)

func TestPipesAreNotOpened(t *testing.T) {
	folder := archivetest.Folder(t, files{"a/a.c": ""})
	for _, pipe := range []string{"a/in.c", "b.zip"} {
		if err := syscall.Mkfifo(filepath.Join(folder, pipe), 0o644); err != nil {
			t.Skip(err)
		}
	}
	if got := outline(readIn(t, folder, Options{}, ".")); got != "plain: a[a.c] | a/in.c: a pipe or device | !b.zip: a pipe or device" {
		t.Errorf("got %s", got)
	}
}
