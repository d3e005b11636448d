package labelled

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Labels says of each pair whose truth is known whether it is a copy. Where
// only copies are listed, every other pair of the roster is independent.
func (t Task) Labels() (map[Pair]bool, error) {
	data, err := os.ReadFile(filepath.Join(t.folder, "labels.csv"))
	if err != nil {
		return nil, err
	}
	listed, onlyCopies := map[Pair]bool{}, true
	err = eachPair(data, func(p Pair, r row) (err error) {
		listed[p], err = strconv.ParseBool(r.cell("copied"))
		onlyCopies = onlyCopies && listed[p]
		return err
	})
	if err != nil || !onlyCopies {
		return listed, err
	}
	names, err := t.roster()
	if err != nil {
		return nil, err
	}
	labels := make(map[Pair]bool, len(names)*len(names)/2)
	for i, a := range names {
		for _, b := range names[:i] {
			labels[PairOf(a, b)] = false
		}
	}
	maps.Copy(labels, listed)
	return labels, nil
}

// roster returns the names in students.txt, or else those of the submissions,
// less the names in doubtful.txt.
func (t Task) roster() ([]string, error) {
	names, err := t.words("students.txt")
	if errors.Is(err, fs.ErrNotExist) {
		var entries []fs.DirEntry
		entries, err = os.ReadDir(t.Submissions())
		for _, entry := range entries {
			names = append(names, entry.Name())
		}
	}
	if err != nil {
		return nil, err
	}
	doubtful, err := t.words("doubtful.txt")
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	return slices.DeleteFunc(names, func(name string) bool { return slices.Contains(doubtful, name) }), nil
}

func (t Task) words(file string) ([]string, error) {
	data, err := os.ReadFile(filepath.Join(t.folder, file))
	return strings.Fields(string(data)), err
}
