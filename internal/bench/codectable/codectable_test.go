package codectable

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"simil/codecs"
)

func TestEveryCodecGetsARow(t *testing.T) {
	corpora := t.TempDir()
	if err := os.CopyFS(corpora, fstest.MapFS{"canterbury/run": {Data: []byte(strings.Repeat("a", 129))}}); err != nil {
		t.Fatal(err)
	}
	var table strings.Builder
	if err := Write(t.Context(), &table, Options{Corpora: corpora}); err != nil {
		t.Fatal(err)
	}
	// Two bytes and a count of 15 bits take 4 bytes.
	if !strings.Contains(table.String(), "| `rle` | 32.25 |") {
		t.Errorf("rle's ratio is wrong in\n%s", &table)
	}
	for _, codec := range codecs.All() {
		if name := codec.Info().Name; advice[name] == "" || !strings.Contains(table.String(), advice[name]) {
			t.Errorf("the table gives no advice on %s", name)
		}
	}
}

func TestReplace(t *testing.T) {
	document := filepath.Join(t.TempDir(), "codecs.md")
	if err := os.WriteFile(document, []byte("a\n<!-- table: begin -->\nold\n<!-- table: end -->\nz\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	err := Replace(document, []byte("new\n"))
	if got, _ := os.ReadFile(document); err != nil || string(got) != "a\n<!-- table: begin -->\n\nnew\n\n<!-- table: end -->\nz\n" {
		t.Errorf("got %q, error %v", got, err)
	}
}
