package labelled

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Scanner returns the detector that runs a simil binary with some more flags.
func Scanner(ctx context.Context, simil string, flags ...string) Detector {
	return func(submissions string) ([]byte, error) {
		var messages bytes.Buffer
		args := slices.Concat([]string{"scan", "--all", "--format", "csv", "--no-cache", "--quiet"}, flags, []string{"--", submissions})
		scan := exec.CommandContext(ctx, simil, args...)
		scan.Stderr = &messages
		output, err := scan.Output()
		if err != nil {
			return nil, fmt.Errorf("%s: %w\n%s", scan, err, &messages)
		}
		return output, nil
	}
}

// setsIn returns the sets that have labelled tasks under corpora. One that is
// not among Sets is scored by average precision.
func setsIn(corpora string) []Set {
	has := func(set string) []string {
		paths, _ := filepath.Glob(filepath.Join(corpora, set, "*", "labels.csv"))
		return paths
	}
	sets := slices.DeleteFunc(Sets(), func(s Set) bool { return has(s.Name) == nil })
	for _, path := range has("*") {
		name := filepath.Base(filepath.Dir(filepath.Dir(path)))
		if !slices.ContainsFunc(sets, func(s Set) bool { return s.Name == name }) {
			sets = append(sets, Set{name, "AP", ranking.averagePrecision})
		}
	}
	return sets
}

// WriteTable writes, in Markdown, how well a detector ranks each set under
// corpora and how its flags fall among the labelled pairs.
func WriteTable(w io.Writer, corpora string, detect Detector) error {
	sets := setsIn(corpora)
	if len(sets) == 0 {
		return fmt.Errorf("%s holds no SET/TASK/labels.csv", corpora)
	}
	fmt.Fprint(w, "| corpus | metric | ranking | F1 of flags | copies flagged | others flagged |\n|---|---|--:|--:|--:|--:|\n")
	for _, s := range sets {
		var all, flagged tie
		score, err := s.Score(corpora, func(submissions string) ([]byte, error) {
			output, err := detect(submissions)
			if err != nil {
				return nil, err
			}
			labels, labelsErr := readLabels(filepath.Dir(submissions))
			flags, flagsErr := readColumn(output, "flagged")
			for p, copied := range labels {
				all = tie{all.copied + copied, all.independent + 1 - copied}
				flagged = tie{flagged.copied + flags[p]*copied, flagged.independent + flags[p]*(1-copied)}
			}
			return output, errors.Join(labelsErr, flagsErr)
		})
		if err != nil {
			return err
		}
		f1 := 2 * flagged.copied / (flagged.copied + flagged.independent + all.copied)
		fmt.Fprintf(w, "| %s | %s | %.3f | %.3f | %.0f of %.0f | %.0f of %.0f |\n", s.Name, s.Metric, score, f1,
			flagged.copied, all.copied, flagged.independent, all.independent)
	}
	return nil
}

// Drops returns an error for each ranking and F1 in a table from WriteTable that
// is lower than in the same row of an earlier one, or has no such row.
func Drops(table, earlier string) error {
	before := figures(earlier)
	var drops []error
	for row, now := range figures(table) {
		if was, ok := before[row]; !ok {
			drops = append(drops, fmt.Errorf("%s has no recorded figures", row))
		} else if now[0] < was[0] || now[1] < was[1] {
			drops = append(drops, fmt.Errorf("%s dropped: ranking and F1 were %v and are %v", row, was, now))
		}
	}
	return errors.Join(drops...)
}

func figures(table string) map[string][2]float64 {
	rows := map[string][2]float64{}
	for line := range strings.Lines(table) {
		if cells := strings.Split(line, " | "); len(cells) == 6 {
			ranking, rankingErr := strconv.ParseFloat(cells[2], 64)
			f1, f1Err := strconv.ParseFloat(cells[3], 64)
			if rankingErr == nil && f1Err == nil {
				rows[strings.TrimPrefix(cells[0], "| ")+" "+cells[1]] = [2]float64{ranking, f1}
			}
		}
	}
	return rows
}
