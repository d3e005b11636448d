package page

import (
	"os"
	"path/filepath"
	"testing"
)

func TestReplaceAndCheck(t *testing.T) {
	path := filepath.Join(t.TempDir(), "page.md")
	if err := os.WriteFile(path, []byte("a\n"+begin+"old\n"+end+"z\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	err := Replace(path, "one\ntwo\n")
	if got, _ := os.ReadFile(path); err != nil || string(got) != "a\n"+begin+"\none\ntwo\n\n"+end+"z\n" {
		t.Errorf("got %q, error %v", got, err)
	}
	for table, same := range map[string]bool{"one\ntwo\n": true, "one\n": false, "one\ntwo\nz\n": false, "one\n2\n": false} {
		if err := Check(path, table); (err == nil) != same {
			t.Errorf("against %q: %v", table, err)
		}
	}
}
