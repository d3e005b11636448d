// Package labelled scores a detector on corpora whose copied pairs are known.
// A task is a folder SET/TASK that holds submissions/ and labels.csv.
//
// The columns of labels.csv are a,b,copied, with 1 for a copy and 0 for
// independent work. If it lists only copies, or nothing, every other pair counts
// as independent. An optional students.txt then lists the class in place of the
// folder's entries, and doubtful.txt names students to leave out.
package labelled

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"simil/internal/base/parallel"
)

// A Task is one class and its labels.
type Task struct {
	Set, Name string
	folder    string
}

// Submissions returns the folder that holds the class.
func (t Task) Submissions() string { return filepath.Join(t.folder, "submissions") }

// Tasks returns the tasks of some sets under corpora. With none named, it takes
// every set but term, whose task is many assignments and not one class.
func Tasks(corpora string, sets []string) ([]Task, error) {
	named := len(sets) > 0
	if !named {
		entries, err := os.ReadDir(corpora)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if entry.Name() != "term" {
				sets = append(sets, entry.Name())
			}
		}
	}
	var tasks []Task
	for i, set := range sets {
		if slices.Contains(sets[:i], set) {
			continue
		}
		found := tasksOf(corpora, set)
		if named && len(found) == 0 {
			return nil, fmt.Errorf("%s holds no TASK/labels.csv", filepath.Join(corpora, set))
		}
		tasks = append(tasks, found...)
	}
	if len(tasks) == 0 {
		return nil, fmt.Errorf("%s holds no SET/TASK/labels.csv", corpora)
	}
	return tasks, nil
}

func tasksOf(corpora, set string) (tasks []Task) {
	entries, _ := os.ReadDir(filepath.Join(corpora, set)) // what is no folder has no tasks
	for _, entry := range entries {
		folder := filepath.Join(corpora, set, entry.Name())
		if _, err := os.Stat(filepath.Join(folder, "labels.csv")); err == nil {
			tasks = append(tasks, Task{set, entry.Name(), folder})
		}
	}
	return tasks
}

// Score runs a detector on several tasks at a time, so that one's reading and
// writing overlap another's measuring.
func Score(ctx context.Context, tasks []Task, detect Detector) ([]Outcome, error) {
	outcomes := make([]Outcome, len(tasks))
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	err := parallel.Each(ctx, 0, len(tasks), func(i int) {
		var err error
		if outcomes[i], err = score(tasks[i], detect); err != nil {
			fail(fmt.Errorf("%s/%s: %w", tasks[i].Set, tasks[i].Name, err))
		}
	})
	return outcomes, cmp.Or(context.Cause(ctx), err)
}
