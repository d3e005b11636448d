package promises

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

const (
	publicSource = `package m
import "m/internal/x"
type Info = x.Info
type Cache interface{ Get(key string) int }
func Open(path string, more ...int) (*Info, error) { return nil, nil }
`
	internalSource = `package x
type base struct{ Depth int }
type Info struct{ base; Name string; hidden int }
func (Info) Reach(n int) int { return n }
`
)

func apiAfter(t *testing.T, edits ...string) []string {
	tree, edit := t.TempDir(), strings.NewReplacer(edits...)
	err := os.CopyFS(tree, fstest.MapFS{
		"go.mod":                        {Data: []byte("module m\ngo 1.26\n")},
		"m.go":                          {Data: []byte(edit.Replace(publicSource))},
		edit.Replace("internal/x/x.go"): {Data: []byte(edit.Replace(internalSource))},
	})
	if err != nil {
		t.Fatal(err)
	}
	facts, err := goAPI(&sandbox{Build: Build{Tree: tree}, ctx: t.Context()})
	if err != nil {
		t.Fatal(err)
	}
	return facts
}

func TestOnlyBreakingChangesLoseFacts(t *testing.T) {
	released := apiAfter(t)
	for _, c := range []struct{ from, to, lost string }{
		{"path string", "file string", ""},
		{"hidden int", "Added bool", ""},
		{"internal/x", "internal/moved", ""},
		{"func Open", "func open", "func m.Open"},
		{"...int", "[]int", "func m.Open"},
		{"Name string", "Name int", "field m.Info.Name"},
		{"Depth", "depth", "field m.Info.Depth"},
		{"(Info) Reach", "(*Info) Reach", "method (m.Info).Reach"},
		{"hidden int", "hidden []int", "m.Info is comparable"},
		{"Get(key", "Put(); Get(key", "m.Cache is defined as"},
	} {
		lost := strings.Join(missing(released, apiAfter(t, c.from, c.to)), "\n")
		if !strings.Contains(lost, c.lost) || c.lost == "" && lost != "" {
			t.Errorf("%q for %q lost %q, want %q", c.to, c.from, lost, c.lost)
		}
	}
}
