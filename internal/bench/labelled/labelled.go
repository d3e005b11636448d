// Package labelled scores a detector on corpora whose copied pairs are known.
// A task is a folder SET/TASK that holds submissions/ and labels.csv.
package labelled

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A Set is a corpus of tasks, with the metric that its labels can bear.
type Set struct {
	Name, Metric string
	measure      func(ranking) float64
}

// Sets returns the labelled corpora.
func Sets() []Set {
	return []Set{
		{"irplag", "AUC", ranking.auc},
		{"conplag", "AP", ranking.averagePrecision},
		{"soco", "AP", ranking.averagePrecision},
		{"homework", "recall in top 1%", ranking.topRecall},
		{"shortanswers", "AP", ranking.averagePrecision},
	}
}

// A Detector returns CSV with the columns a, b and similarity for a folder of
// submissions. A pair that it leaves out ranks last.
type Detector func(submissions string) ([]byte, error)

// Score returns the mean of the set's metric over those of its tasks that have
// both copied and independent pairs.
func (s Set) Score(corpora string, detect Detector) (float64, error) {
	tasks, err := os.ReadDir(filepath.Join(corpora, s.Name))
	if err != nil {
		return 0, err
	}
	var sum, count float64
	for _, task := range tasks {
		if !task.IsDir() {
			continue
		}
		r, err := rank(filepath.Join(corpora, s.Name, task.Name()), detect)
		if err != nil {
			return 0, fmt.Errorf("%s/%s: %w", s.Name, task.Name(), err)
		}
		if all := r.totals(); all.copied > 0 && all.independent > 0 {
			sum, count = sum+s.measure(r), count+1
		}
	}
	if count == 0 {
		return 0, fmt.Errorf("%s has no task with both kinds of pair", s.Name)
	}
	return sum / count, nil
}

// A pair is two submissions' names, the lesser first.
type pair [2]string

func pairOf(a, b string) pair { return pair{min(a, b), max(a, b)} }

func rank(task string, detect Detector) (ranking, error) {
	labels, err := readLabels(task)
	if err != nil {
		return nil, err
	}
	output, err := detect(filepath.Join(task, "submissions"))
	if err != nil {
		return nil, err
	}
	scores, err := readColumn(output, "similarity")
	if err != nil {
		return nil, err
	}
	ties := map[float64]tie{}
	for p, copied := range labels {
		score, listed := scores[p]
		if !listed {
			score = math.Inf(-1)
		}
		ties[score] = tie{ties[score].copied + copied, ties[score].independent + 1 - copied}
	}
	var r ranking
	for _, score := range slices.SortedFunc(maps.Keys(ties), func(a, b float64) int { return cmp.Compare(b, a) }) {
		r = append(r, ties[score])
	}
	return r, nil
}

// readLabels returns 1 for each copied pair and 0 for each independent one.
// Where only copies are listed, every other pair is independent, except those
// of the students named in doubtful.txt.
func readLabels(task string) (map[pair]float64, error) {
	data, err := os.ReadFile(filepath.Join(task, "labels.csv"))
	if err != nil {
		return nil, err
	}
	listed, err := readColumn(data, "copied")
	if err != nil || slices.Contains(slices.Collect(maps.Values(listed)), 0) {
		return listed, err
	}
	data, err = os.ReadFile(filepath.Join(task, "doubtful.txt"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	doubtful := strings.Fields(string(data))
	entries, err := os.ReadDir(filepath.Join(task, "submissions"))
	entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return slices.Contains(doubtful, e.Name()) })
	labels := map[pair]float64{}
	for i, a := range entries {
		for _, b := range entries[:i] {
			labels[pairOf(a.Name(), b.Name())] = 0
		}
	}
	maps.Copy(labels, listed)
	return labels, err
}

var truths = map[string]string{"true": "1", "false": "0"}

// readColumn returns one column of numbers from CSV that has a row for each pair.
func readColumn(data []byte, column string) (map[pair]float64, error) {
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil || len(rows) == 0 {
		return nil, cmp.Or(err, errors.New("the CSV is empty"))
	}
	a, b, value := slices.Index(rows[0], "a"), slices.Index(rows[0], "b"), slices.Index(rows[0], column)
	if min(a, b, value) < 0 {
		return nil, fmt.Errorf("the CSV needs the columns a, b and %s", column)
	}
	values := make(map[pair]float64, len(rows))
	for _, row := range rows[1:] {
		text := cmp.Or(truths[row[value]], row[value])
		if values[pairOf(row[a], row[b])], err = strconv.ParseFloat(text, 64); err != nil {
			return nil, err
		}
	}
	return values, nil
}
