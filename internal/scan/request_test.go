package scan_test

import (
	"path/filepath"
	"slices"
	"testing"

	"simil/internal/base/message"
	"simil/internal/scan"
)

func TestARequestNeedsNoCommandLine(t *testing.T) {
	class := filepath.Join("..", "..", "fixtures", "class")
	var said []string
	r, err := scan.Run(t.Context(), scan.Request{
		Settings: scan.Settings{Paths: []string{class}, Old: []string{filepath.Join(class, "keiko.py")}},
		Log:      func(_ message.Level, text error) { said = append(said, text.Error()) },
	})
	if err != nil {
		t.Fatal(err)
	}
	wantFlagged(t, r, "bruno.py hana.py", "bruno.py ivan", "hana.py ivan", "greta.py keiko.py")
	if last := r.Submissions[len(r.Submissions)-1]; !last.Old || !slices.Contains(said, "found 11 submissions (plain layout)") {
		t.Errorf("%s is old: %v; the log is %q", last.Name, last.Old, said)
	}
}
