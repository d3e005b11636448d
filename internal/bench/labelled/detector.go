package labelled

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

// A Detector returns CSV with the columns a, b, flagged, and evidence or
// similarity; it may have level too. It must be safe for concurrent use.
type Detector func(Task) ([]byte, error)

// Command returns the detector that runs a simil binary, with no cache. args
// are its command and flags, such as "scan" and "--all".
func Command(ctx context.Context, simil string, args ...string) Detector {
	return func(t Task) ([]byte, error) {
		var messages bytes.Buffer
		scan := exec.CommandContext(ctx, simil, slices.Concat(args, []string{"--format", "csv", "--no-cache", "--quiet", "--", t.Submissions()})...)
		scan.Stderr = &messages
		output, err := scan.Output()
		if err != nil {
			return nil, fmt.Errorf("%s: %w\n%s", scan, err, &messages)
		}
		return output, nil
	}
}

// Keeping returns a detector that also saves each output under folder, as
// SET/TASK/submissions.csv.
func (detect Detector) Keeping(folder string) Detector {
	return func(t Task) ([]byte, error) {
		output, err := detect(t)
		if err != nil {
			return nil, err
		}
		task := filepath.Join(folder, t.Set, t.Name)
		if err := os.MkdirAll(task, 0o777); err != nil {
			return nil, err
		}
		return output, os.WriteFile(filepath.Join(task, "submissions.csv"), output, 0o666)
	}
}

// Flagged returns the pairs that the detector flags in a task.
func (detect Detector) Flagged(t Task) (map[Pair]bool, error) {
	output, err := detect(t)
	if err != nil {
		return nil, err
	}
	flagged := map[Pair]bool{}
	return flagged, eachPair(output, func(p Pair, r row) error {
		if r.cell("flagged") == "true" {
			flagged[p] = true
		}
		return nil
	})
}
