package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"
)

// An example is a command line and lines that its output must have, in order.
type example struct {
	command string
	want    []string
}

func TestHelpEndsWithAnExampleThatRuns(t *testing.T) {
	app := newApp(commands())
	check := func(command *cli.Command, names []string) {
		t.Run(strings.Join(append([]string{"simil"}, names...), " "), func(t *testing.T) {
			t.Parallel()
			help, err := exec.Command("simil", append(names, "--help")...).Output()
			_, lines, found := strings.Cut(string(help), exampleHeading)
			if err != nil || !found {
				t.Fatalf("no example in the help: %v\n%s", err, help)
			}
			var examples []example
			for line := range strings.Lines(lines) {
				examples = append(examples, example{command: line})
			}
			runExamples(t, examples)
		})
	}
	check(rootCommand(app), nil)
	eachCommand(app.Commands, nil, check)
}

// The blocks marked "console" of one page run in turn, in one folder.
func TestExamplesInTheDocumentationRun(t *testing.T) {
	root := repositoryRoot(t)
	for _, pattern := range []string{"*.md", "docs/*.md", "docs/dev/*.md", "fixtures/*.md"} {
		pages, _ := fs.Glob(os.DirFS(root), pattern)
		for _, page := range pages {
			text, err := os.ReadFile(filepath.Join(root, page))
			if err != nil {
				t.Fatal(err)
			}
			if examples := consoleExamples(string(text)); len(examples) > 0 {
				t.Run(page, func(t *testing.T) {
					t.Parallel()
					runExamples(t, examples)
				})
			}
		}
	}
}

func consoleExamples(page string) []example {
	var examples []example
	inBlock := false
	for line := range strings.Lines(page) {
		line = strings.TrimSpace(line)
		last := len(examples) - 1
		switch {
		case strings.HasPrefix(line, "```"):
			inBlock = line == "```console"
		case !inBlock:
		case last >= 0 && strings.HasSuffix(examples[last].command, `\`):
			examples[last].command += "\n" + line
		case last < 0 || strings.HasPrefix(line, "$ "):
			examples = append(examples, example{command: strings.TrimPrefix(line, "$ ")})
		case line != "" && line != "...":
			examples[last].want = append(examples[last].want, line)
		}
	}
	return examples
}

// runExamples runs them in a copy of the repository, with a cache of their own.
func runExamples(t *testing.T, examples []example) {
	needPrograms(t, "bash")
	folder, home := copyRepository(t), t.TempDir()
	for _, e := range examples {
		if strings.HasPrefix(e.command, "parallel ") {
			needPrograms(t, "parallel")
		}
		if strings.HasPrefix(e.command, "simil open") {
			// It serves until it is stopped, and must then end well.
			e.command = `coproc { exec ` + strings.TrimSpace(e.command) + ` --no-browser; }; pid=$COPROC_PID; head -n 1 <&"${COPROC[0]}"; kill $pid; wait $pid`
		}
		shell := exec.Command("bash", "-o", "pipefail", "-c", e.command)
		shell.Dir = folder
		shell.Env = append(os.Environ(), "SIMIL_CACHE="+filepath.Join(home, "sizes.db"), "XDG_CACHE_HOME="+home, "SIMIL_CACHE_LIMIT=", "COLUMNS=")
		output, err := shell.CombinedOutput()
		if err != nil {
			t.Fatalf("$ %s\n%s%v", e.command, output, err)
		}
		if line, ok := missingLine(string(output), e.want); ok {
			t.Errorf("$ %s\n%s\nlacks, or has out of order:\n%s", e.command, output, line)
		}
	}
}

// missingLine returns the first of want that output lacks after those before it.
// Within a line, "..." stands for anything.
func missingLine(output string, want []string) (string, bool) {
	for _, line := range want {
		pattern := strings.ReplaceAll(regexp.QuoteMeta(line), `\.\.\.`, ".*")
		place := regexp.MustCompile(`(?m)^[ \t]*` + pattern + `[ \t\r]*$`).FindStringIndex(output)
		if place == nil {
			return line, true
		}
		output = output[place[1]:]
	}
	return "", false
}

func copyRepository(t *testing.T) string {
	root, folder := repositoryRoot(t), t.TempDir()
	entries, err := os.ReadDir(root)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		from, to := filepath.Join(root, entry.Name()), filepath.Join(folder, entry.Name())
		switch name := entry.Name(); {
		case name == ".git", name == "simil", name == "dist", name == "node_modules":
		case entry.IsDir():
			err = os.CopyFS(to, os.DirFS(from))
		default:
			var data []byte
			if data, err = os.ReadFile(from); err == nil {
				err = os.WriteFile(to, data, 0o666)
			}
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return folder
}
