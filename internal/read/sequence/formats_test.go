package sequence

import (
	"strings"
	"testing"
)

func FuzzRead(f *testing.F) {
	const bases = "GATTACAGGCCTTAACGTGATTACAGGCCTTAACGT"
	f.Add("#NEXUS\nbegin data; dimensions nchar=4; format datatype=dna matchchar=. interleave; matrix\n'a''s' AC [x]\nb .{AG}\n'a''s' GT\nb -?\n; end;")
	f.Add("PROBCONS multiple sequence alignment\n\na b  " + bases + " 36\nc    " + bases + "\n     ***\n")
	f.Add("@r\n" + bases + "\n" + bases + "\n+\n" + bases + bases + "\n")
	f.Fuzz(func(t *testing.T, text string) {
		records, _ := Read("", "txt", text)
		for _, r := range records {
			if r.Molecule() == "" || strings.ContainsFunc(r.Text, func(c rune) bool { return c < 'A' || c > 'Z' }) {
				t.Fatalf("a record of %q holds %q", r.Molecule(), r.Text)
			}
		}
	})
}

func TestAnEssayOnAlignmentIsNone(t *testing.T) {
	const essay = "On multiple sequence alignment\n\nAligners differ in how they weigh a gap against a change\nThis is why two of them seldom agree on a difficult case\n"
	if records, err := Read("essay.txt", "txt", essay); records != nil || err != nil {
		t.Errorf("got %v, error %v", records, err)
	}
}
