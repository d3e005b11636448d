package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
)

// closed makes a schema refuse the fields that it does not name. The published
// ones allow them, since later releases may add some.
func closed(schema any) {
	switch s := schema.(type) {
	case map[string]any:
		for _, inner := range s {
			closed(inner)
		}
		if s["type"] == "object" {
			s["additionalProperties"] = false
		}
	case []any:
		for _, inner := range s {
			closed(inner)
		}
	}
}

func TestJSONFollowsItsSchema(t *testing.T) {
	root, scratch := repositoryRoot(t), t.TempDir()
	compiler := jsonschema.NewCompiler()
	paths, _ := filepath.Glob(filepath.Join(root, "docs", "schemas", "*.json"))
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		schema, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
		if closed(schema); err != nil || compiler.AddResource(path, schema) != nil {
			t.Fatal(path, err)
		}
	}
	decisions := filepath.Join(scratch, "decisions.csv")
	if err := os.WriteFile(decisions, []byte("a,b,decision,note\ngreta.py,keiko.py,unsure,ask\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	const cases = "../cmd/simil/testdata/cases/"
	for name, commands := range map[string][]string{
		"scan": {"scan class --decisions " + decisions, "scan essays --old class --all", "scan term", "scan figures/reports --figures", "scan figures/pictures",
			"scan " + cases + "one-exercise-copied", "scan " + cases + "canvas-links"},
		"list":    {"scan class --list", "scan " + cases + "canvas-links --list", "scan " + cases + "one-exercise-copied --list"},
		"compare": {"compare class/bruno.py class/ivan", "compare class/liam.py class/hana.py --raw", "compare figures/pictures/run1.png figures/pictures/run2.png"},
		"course":  {"course term", "course term/week1 term/week2 essays/maya.txt"},
		"matrix":  {"matrix genomes", "matrix essays"},
		"inspect": {"inspect class/liam.py --huffman", "inspect genomes/ruby.fasta --codec dna"},
		"cache":   {"cache info"},
	} {
		schema, err := compiler.Compile(filepath.Join(root, "docs", "schemas", name+".json"))
		if err != nil {
			t.Fatal(err)
		}
		for _, command := range commands {
			run := exec.Command("simil", append(strings.Fields(command), "--format", "json")...)
			run.Dir, run.Env = filepath.Join(root, "fixtures"), append(os.Environ(), "SIMIL_CACHE="+filepath.Join(scratch, "sizes.db"))
			output, err := run.Output()
			var value any
			if err == nil {
				value, err = jsonschema.UnmarshalJSON(bytes.NewReader(output))
			}
			if err == nil {
				err = schema.Validate(value)
			}
			if err != nil {
				t.Errorf("simil %s: %v", command, err)
			}
		}
	}
}
