package main

import (
	"os"
	"strings"
	"testing"
)

func TestWildcardsMatchAsOnWindows(t *testing.T) {
	t.Chdir(t.TempDir())
	os.Mkdir("lab [1]", 0o700)
	for _, name := range []string{"ann.py", "Émile.PY", "b[2].py", "notes.txt"} {
		os.WriteFile("lab [1]/"+name, nil, 0o600)
	}
	for pattern, want := range map[string]string{"*.py": "ann.py b[2].py Émile.PY", "é????.py": "Émile.PY", "b[2]*": "b[2].py", "*.java": "*.java"} {
		got := strings.NewReplacer("lab [1]/", "", `lab [1]\`, "").Replace(strings.Join(matches("lab [1]/"+pattern), " "))
		if got != want {
			t.Errorf("%s gives %q, want %q", pattern, got, want)
		}
	}
}
