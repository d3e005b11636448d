package safetext

import (
	"encoding/csv"
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestLine(t *testing.T) {
	for in, want := range map[string]string{
		"Zoë 李.py":        "Zoë 李.py",
		"a\x1b[2Jb":       `a\x1b[2Jb`,
		"\n":              `\x0a`,
		"evil\u202eyp.sh": `evil\u202eyp.sh`,
		"csi\u009b":       `csi\u009b`,
		"bad\xff":         `bad\xff`,
		"می\u200cروم":     "می\u200cروم", // Persian needs its non-joiner
	} {
		if got := Line(in); got != want {
			t.Errorf("Line(%q) = %q, want %q", in, got, want)
		}
	}
}

func TestCell(t *testing.T) {
	for in, want := range map[string]string{
		"":           "",
		"a-b.c":      "a-b.c",
		"=1+1":       "'=1+1",
		"-x":         "'-x",
		" @SUM(1,2)": `"' @SUM(1,2)"`,
		"＝1":         "'＝1",
		"\t=1":       `\x09=1`,
		`say "hi"`:   `"say ""hi"""`,
		"a;b":        `"a;b"`,
	} {
		if got := Cell(in); got != want {
			t.Errorf("Cell(%q) = %q, want %q", in, got, want)
		}
	}
}

func TestShortenAndWrap(t *testing.T) {
	if got, want := Shorten("student-number-0417.c", 12), "studen…417.c"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, want := Shorten("山田太郎の宿題", 9), "山田…宿題"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, want := Wrap("one two three 山田太郎の宿題", 9), []string{"one two", "three", "山田太郎", "の宿題"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzText(f *testing.F) {
	for _, s := range []string{"", "</script>", "=1,\"2\"\r\n", "\u202e\xff 山田 太郎 e\u0301", "  a  b  "} {
		f.Add(s, uint8(3))
	}
	f.Fuzz(func(t *testing.T, s string, columns uint8) {
		line := Line(s)
		if !utf8.ValidString(line) || strings.ContainsFunc(line, Hidden) {
			t.Errorf("Line gave %q", line)
		}
		record, err := csv.NewReader(strings.NewReader("x," + Cell(s))).Read()
		if err != nil || len(record) != 2 || record[1] != Inert(s) {
			t.Errorf("Cell read back as %q, %v", record, err)
		}
		quoted := string(AppendJSON(nil, s))
		var back string
		if err := json.Unmarshal([]byte(quoted), &back); err != nil || back != string([]rune(s)) {
			t.Errorf("AppendJSON read back as %q, %v", back, err)
		}
		if strings.Contains(quoted, "<") || strings.ContainsFunc(quoted, Hidden) {
			t.Errorf("AppendJSON gave %q", quoted)
		}
		joined := strings.Join(Wrap(line, int(columns)), "")
		if strings.ReplaceAll(joined, " ", "") != strings.ReplaceAll(line, " ", "") {
			t.Errorf("Wrap turned %q into %q", line, joined)
		}
	})
}
