package phylo

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/phylo/item"
	"simil/ncd"
	"simil/ncd/tree"
)

// A TreeRequest says which tree is built.
type TreeRequest struct {
	Request
	// Given, if not nil, takes the place of the request's paths.
	Given  *ncd.Matrix
	Method Method
	// Outgroup names the items on whose branch the root lies. Without any, it
	// lies at the midpoint unless Unrooted is set.
	Outgroup []string
	Unrooted bool
	// Replicates is how many resampled trees give the support of each fork.
	Replicates int
}

// A Tree is the family tree of some items.
type Tree struct {
	Top     *tree.Node
	Names   []string
	Support map[*tree.Node]float64
	// Caption says how it was made, and how well it fits.
	Caption string
}

// Build measures the items of a request and returns their tree.
func Build(ctx context.Context, r TreeRequest) (*Tree, error) {
	set, outgroup, err := r.matrix(ctx)
	if err != nil {
		return nil, err
	}
	r.Method = r.Method.suiting(set)
	top, err := r.Method.Build(ctx, set.Distances)
	if err != nil {
		return nil, err
	}
	caption := []string{numeral.Count(len(set.Names), "item"), r.Method.String()}
	if set.Codec != nil {
		caption = append(caption, set.Caption())
	}
	switch {
	case len(outgroup) > 0:
		if top, err = tree.RootAtOutgroup(top, outgroup); err != nil {
			return nil, message.WithHint(err, "name one item of the group, or look at the tree without --outgroup")
		}
	case r.Method.Name != "upgma" && !r.Unrooted:
		top = tree.RootAtMidpoint(top)
	}
	built := &Tree{Top: top, Names: set.Names}
	if r.Replicates > 0 {
		bootstrap := Bootstrap{Codec: set.Codec, Measure: set.Measure, Method: r.Method, Replicates: r.Replicates, Workers: r.Measure.Workers, tradition: set.tradition}
		if bar := r.Measure.Bar; bar != nil {
			bootstrap.Progress = bar.Update
			defer bar.Clear()
		}
		if built.Support, err = bootstrap.Support(ctx, top, set.items); err != nil {
			return nil, err
		}
		caption = append(caption, "support from "+numeral.Count(r.Replicates, "replicate"))
	}
	built.Caption = strings.Join(append(caption, scoreText(top, set.Distances)), ", ")
	return built, nil
}

// matrix returns the distances, and the places of the outgroup among them.
func (r TreeRequest) matrix(ctx context.Context) (set *Matrix, outgroup []int, err error) {
	check := func(items *item.Set) (err error) {
		if outgroup, err = findOutgroup(r.Outgroup, items.Names); err != nil {
			return err
		}
		switch n := len(items.Names); {
		case r.Replicates > 0 && items.Kind == item.Figures:
			return message.Usage("leave it out", "--support resamples stretches of text or sequence, which pictures and signals do not have")
		case r.Method.Name == "quartet" && n > tree.MaxQuartet:
			return message.WithHint(fmt.Errorf("the quartet search takes at most %d items, not %d", tree.MaxQuartet, n), "use --method nj")
		case r.Replicates > 0 && n > MaxResampled:
			return message.WithHint(fmt.Errorf("--support takes at most %d items, not %d", MaxResampled, n), "leave it out")
		}
		return nil
	}
	if r.Given != nil {
		err = check(&item.Set{Names: r.Given.Names})
		return &Matrix{Matrix: r.Given}, outgroup, err
	}
	if set, err = r.distances(ctx, check); err != nil {
		return nil, nil, err
	}
	if strangers := Strangers(set.Matrix); len(strangers) > 0 && len(set.Names) > 2 {
		r.Log.Warn("these share next to nothing with any other item, so their places mean little: %s", someOf(strangers))
	}
	return set, outgroup, nil
}

func findOutgroup(wanted, names []string) ([]int, error) {
	var outgroup []int
	for _, name := range wanted {
		leaf := slices.Index(names, name)
		if leaf < 0 {
			return nil, message.Usage(message.Suggest(name, names)+"the items are "+someOf(names), "--outgroup: no item is named %q", name)
		}
		outgroup = append(outgroup, leaf)
	}
	return outgroup, nil
}

// someOf lists the first few names.
func someOf(names []string) string {
	const most = 8
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}

func scoreText(top *tree.Node, distances [][]float64) string {
	if len(distances) > tree.MaxExactScore {
		return fmt.Sprintf("S(T) = %.3f (sampled)", tree.Score(top, distances))
	}
	return fmt.Sprintf("S(T) = %.3f", tree.Score(top, distances))
}
