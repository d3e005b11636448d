package promises

import (
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strings"
)

// An offer is a line of the script of completions for fish, which simil makes
// from the very definitions that it parses with: a subcommand, or a flag.
type offer struct {
	// command is what comes before it, such as "simil cache prune".
	command string
	// spellings are a flag's names with their dashes.
	spellings  []string
	takesValue bool
	// words are the flag's choices or, with no flag, what may follow command.
	words []string
}

func readOffers(s *sandbox) ([]offer, error) {
	script, _, err := s.run("completion fish")
	if err != nil {
		return nil, err
	}
	line := regexp.MustCompile(`(?m)^complete -c simil -n '__simil_after '\\''([^'$]*)\$?'\\'''(.*?)(?: -d '.*)?$`)
	option := regexp.MustCompile(` -([ls]) (\S+)| -a ('[^']*'|\S+)| -([rx])\b`)
	var found []offer
	for _, parts := range line.FindAllStringSubmatch(string(script), -1) {
		o := offer{command: strings.TrimSpace("simil " + parts[1])}
		for _, m := range option.FindAllStringSubmatch(parts[2], -1) {
			switch {
			case m[1] == "l":
				o.spellings = append(o.spellings, "--"+m[2])
			case m[1] == "s":
				o.spellings = append(o.spellings, "-"+m[2])
			case m[3] != "":
				o.words = strings.Fields(strings.Trim(m[3], "'"))
			default:
				o.takesValue = true
			}
		}
		found = append(found, o)
	}
	if lines := strings.Count(string(script), "\ncomplete -c simil -n "); lines != len(found) {
		return nil, fmt.Errorf("only %d of the %d completions for fish are understood", len(found), lines)
	}
	return found, nil
}

// released reports whether the release had the command that line begins with,
// and each flag in it. A probe asks neither build about what came later.
func (s *sandbox) released(line string) bool {
	words := strings.Fields(line)
	has := func(spelling string) bool {
		return slices.ContainsFunc(s.promised, func(o offer) bool {
			return strings.HasPrefix(o.command+" ", "simil "+words[0]+" ") && (spelling == "" || slices.Contains(o.spellings, spelling))
		})
	}
	return has("") && !slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(word, "--") && !has(word) })
}

func commandLine(s *sandbox) (facts []string, err error) {
	for _, o := range s.offers {
		heads := []string{o.command}
		if len(o.spellings) > 0 {
			heads = nil
		}
		for _, spelling := range o.spellings {
			heads = append(heads, o.command+" "+spelling)
			if o.takesValue {
				facts = append(facts, o.command+" "+spelling+" takes a value")
			} else {
				facts = append(facts, o.command+" "+spelling+" is a switch")
			}
		}
		for _, head := range heads {
			for _, word := range o.words {
				facts = append(facts, head+" accepts "+word)
			}
		}
	}
	return facts, nil
}

func exitCodes(s *sandbox) (facts []string, err error) {
	lines := []string{
		// Done, whether or not anything is flagged.
		"--version", "--help", "scan -h", "help scan", "completion bash", "completion zsh",
		"scan class", "scan genomes --threshold 1", "compare class/bruno.py class/hana.py", "tree genomes",
		"inspect README.md", "cache prune", "cache clear", "scan class --cache README.md",
		// Failed.
		"scan absent", "scan class -o absent/out.csv", "compare class/bruno.py absent", "matrix absent",
		"tree --matrix README.md", "compress absent", "compress class/bruno.py -o README.md", "decompress README.md",
		"inspect absent", "cache merge absent", "cache info --cache README.md",
		// A wrong command line.
		"", "nonsense", "scan", "scan class --nonsense", "scan class --format nonsense", "scan class --threshold 2",
		"scan class --codec nonsense", "compare class/bruno.py", "matrix", "tree", "compress", "cache nonsense",
	}
	for _, line := range []string{
		"course term", "course term --list", "course absent", "course", "course term --top -1",
		"scan class --decisions absent", "scan class --decisions README.md", "scan class --partners absent",
	} {
		if s.released(line) {
			lines = append(lines, line)
		}
	}
	for _, line := range lines {
		code := 0
		if _, _, err := s.run(line); err != nil {
			exit, ok := errors.AsType[*exec.ExitError](err)
			if !ok {
				return nil, err
			}
			code = exit.ExitCode()
		}
		facts = append(facts, fmt.Sprintf("simil %s exits with %d", line, code))
	}
	return facts, nil
}
