package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestImportsFollowTheLayersOfTheManual(t *testing.T) {
	root := repositoryRoot(t)
	manual, err := os.ReadFile(filepath.Join(root, "docs", "dev", "architecture.md"))
	if err != nil {
		t.Fatal(err)
	}
	layers := map[string]int{}
	for layer, item := range regexp.MustCompile("(?m)^- (`.*?`): ").FindAllStringSubmatch(string(manual), -1) {
		for name := range strings.SplitSeq(item[1], ", ") {
			layers["simil/"+strings.Trim(name, "`")] = layer
		}
	}
	roomOf := func(path string) string {
		for room := range layers {
			if path == room || strings.HasPrefix(path, room+"/") {
				return room
			}
		}
		t.Fatalf("docs/dev/architecture.md does not list %s", path)
		return ""
	}

	list := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")
	list.Dir = root
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		from := roomOf(paths[0])
		for _, path := range paths[1:] {
			if strings.Contains(path, "urfave/cli") && from != "simil/cmd/simil" {
				t.Errorf("%s imports the command line's parser", paths[0])
			}
			if strings.HasPrefix(path, "simil/") && roomOf(path) != from && layers[roomOf(path)] >= layers[from] {
				t.Errorf("%s imports %s, which is not listed before it", paths[0], path)
			}
		}
	}
}
