package fit

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"simil/internal/base/fnv"
	"simil/internal/base/parallel"
	"simil/internal/bench/labelled"
	"simil/internal/read/document"
	"simil/internal/weigh/judge"
)

// A Sample is the closest pairs of one class, as far as their truth is known.
type Sample struct {
	// Group is its set, or its situation. The samples of a group weigh as much together as any other's.
	Group, Source string
	Fold          int
	Kind          judge.Kind
	// Weight and Allowed are as in a set.
	Weight, Allowed float64
	Students        int
	Pairs           []Pair
}

// A Pair is two students by their places, and their measurements.
type Pair struct {
	A, B   int32
	Copied bool
	In     judge.Inputs
}

// asBytes are the sets that are also read as bytes, which no corpus is.
const asBytes = " soco honest_py honest_cpp pasted_py conplag "

// Gather measures the tasks that are fitted to, and the situations made from them.
func Gather(ctx context.Context, corpora string, tasks []labelled.Task) ([]Sample, error) {
	tasks = slices.DeleteFunc(fitted(tasks), func(t labelled.Task) bool { return t.Set == "variants" })
	book, err := os.ReadFile(filepath.Join(corpora, "canterbury", "lcet10.txt"))
	if err != nil {
		return nil, err
	}
	stage := scene{book: document.Document{Path: "book.txt", Kind: document.Prose, Text: string(book)}}
	for _, t := range tasks {
		if t.Set == "passages" && stage.sources == nil {
			if stage.sources, err = read(ctx, t.Submissions(), false); err != nil {
				return nil, err
			}
			for i := range stage.sources {
				stage.sources[i].Name = "+" + stage.sources[i].Name
			}
		}
	}
	folds, samples := foldsOf(tasks), make([][]Sample, len(tasks))
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	err = parallel.Each(ctx, 0, len(tasks), func(k int) {
		// The next task of its set, or the first.
		other := slices.IndexFunc(tasks, func(t labelled.Task) bool { return t.Set == tasks[k].Set })
		if k+1 < len(tasks) && tasks[k+1].Set == tasks[k].Set {
			other = k + 1
		}
		var err error
		if samples[k], err = gatherTask(ctx, tasks[k], tasks[other], stage); err != nil {
			fail(fmt.Errorf("%s/%s: %w", tasks[k].Set, tasks[k].Name, err))
		}
		for i := range samples[k] {
			samples[k][i].Source, samples[k][i].Fold = Source(tasks[k]), folds[tasks[k]]
		}
	})
	return slices.Concat(samples...), cmp.Or(context.Cause(ctx), err)
}

func gatherTask(ctx context.Context, t, other labelled.Task, s scene) (samples []Sample, err error) {
	if s.class, err = classOf(ctx, t, false); err != nil {
		return nil, err
	}
	if s.other, err = read(ctx, other.Submissions(), false); err != nil {
		return nil, err
	}
	of := sets[t.Set]
	add := func(c class, like Sample) {
		if err == nil {
			like, err = c.observe(ctx, like)
			samples = append(samples, like)
		}
	}
	// The exercises of a sheet are the tasks of the course again.
	if t.Set != "sheets" {
		add(s.class, Sample{Group: t.Set, Weight: of.weight, Allowed: of.allowed})
	}
	for _, situation := range situations {
		if strings.Contains(situation.sets, " "+t.Set+" ") {
			s.Rand = rand.New(rand.NewPCG(uint64(fnv.Of(t.Set+t.Name)), uint64(fnv.Of(situation.name))))
			for _, c := range situation.make(s) {
				add(c, Sample{Group: situation.name, Weight: situation.weight, Allowed: situation.allowed})
			}
		}
	}
	if strings.Contains(asBytes, " "+t.Set+" ") && err == nil {
		if s.class, err = classOf(ctx, t, true); err == nil {
			add(s.class, Sample{Group: t.Set, Weight: of.weight, Allowed: of.allowed})
			s.Rand = rand.New(rand.NewPCG(uint64(fnv.Of(t.Set+t.Name)), 0))
			for _, c := range smallClasses(s) {
				add(c, Sample{Group: "small", Weight: 0.3, Allowed: 0.015})
			}
		}
	}
	return samples, err
}

// observe returns a sample with the pairs of a class.
func (c class) observe(ctx context.Context, s Sample) (Sample, error) {
	all := slices.Concat(c.Class, c.Old)
	var kinds [judge.Kinds]int
	_, err := c.scan(ctx, judge.Study{Observe: func(a, b int32, kind judge.Kind, in *judge.Inputs) {
		if copied, known := c.copied(labelled.PairOf(all[a].Name, all[b].Name)); known && a != b {
			s.Pairs = append(s.Pairs, Pair{min(a, b), max(a, b), copied, *in})
			kinds[kind]++
		}
	}})
	slices.SortFunc(s.Pairs, func(p, q Pair) int { return cmp.Or(int(p.A-q.A), int(p.B-q.B), slices.Compare(p.In[:], q.In[:])) })
	s.Kind, s.Students = judge.Kind(slices.Index(kinds[:], slices.Max(kinds[:]))), len(c.Class)
	return s, err
}
