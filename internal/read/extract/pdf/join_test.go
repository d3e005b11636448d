package pdf

import (
	"strings"
	"testing"
)

func TestJoinPages(t *testing.T) {
	got := joinPages([]string{
		"Essay 1\r\nA well-known devel\ufffeopment is well\ufffeknown to every tech\ufffePage 1 of 3",
		"Essay 1\r\nnical reader, and its develop\ufffement in 1066\r\nPage 2 of 3",
		"Essay 1\r\nwas a development.\r\n- 3 -",
	})
	if want := "A well-known development is well-known to every technical reader, and its development in 1066 was a development."; strings.Join(strings.Fields(got), " ") != want {
		t.Errorf("got %q", got)
	}
}

func FuzzJoinPages(f *testing.F) {
	f.Add("head\nwell\ufffeknown-\fhead\nword\n2")
	f.Fuzz(func(t *testing.T, pages string) {
		if text := joinPages(strings.Split(pages, "\f")); strings.Contains(text, lineEndHyphen) {
			t.Errorf("a hyphen was left unsettled in %q", text)
		}
	})
}
