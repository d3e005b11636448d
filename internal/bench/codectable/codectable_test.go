package codectable

import (
	"os"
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
