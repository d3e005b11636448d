package labelled

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

func TestTableOfAnUnknownSetAndItsDrops(t *testing.T) {
	corpora := t.TempDir()
	labels := []byte("a,b,copied\na,b,1\na,c,0\nb,c,1\n")
	if err := os.CopyFS(corpora, fstest.MapFS{"mine/task/labels.csv": {Data: labels}}); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	err := WriteTable(&out, corpora, func(string) ([]byte, error) {
		return []byte("a,b,similarity,flagged\na,b,0.9,true\na,c,0.8,true\nb,c,0.1,false\n"), nil
	})
	table := out.String()
	if want := "| mine | AP | 0.833 | 0.500 | 1 of 2 | 1 of 1 |\n"; err != nil || !strings.HasSuffix(table, want) {
		t.Fatalf("got %q (error: %v), want the row %q", table, err, want)
	}
	for earlier, drops := range map[string]bool{
		table: false, "": true,
		strings.Replace(table, "0.833", "0.800", 1): false,
		strings.Replace(table, "0.833", "0.834", 1): true,
		strings.Replace(table, "0.500", "0.501", 1): true,
	} {
		if err := Drops(table, earlier); (err != nil) != drops {
			t.Errorf("against %q: %v", earlier, err)
		}
	}
}
