package intake

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"simil/internal/base/parallel"
	"simil/internal/read/archive"
	"simil/internal/read/entry"
	"simil/internal/read/filename"
)

// Class reads a class. A lone folder or archive holds the submissions. Of
// several paths a file is one submission, and the folders and archives hold
// submissions unless they look like one project each. The order of the paths
// does not matter.
func Class(ctx context.Context, paths []string, opts Options) (*Download, error) {
	r, err := newReader(opts)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	roots, err := r.roots(paths)
	if err != nil {
		return nil, err
	}
	c := &class{reader: r, ctx: ctx}
	found, err := c.read(roots)
	if err != nil {
		return nil, err
	}
	found.Notes = slices.Concat(found.Notes,
		r.offers(c.starters, "%s looks like starter material, and is not compared; to discount it, add --template %s"),
		r.offers(c.olds, "%s looks like old work, and is not compared; to check the class against it, add --old %s"))
	return found, nil
}

// read finds the submissions in some paths, and reads their files.
func (c *class) read(roots []*entry.Node) (*Download, error) {
	if err := c.arrange(roots); err != nil {
		return nil, err
	}
	c.placeRest()
	if err := c.fill(c.ctx, c.drafts, roots); err != nil {
		return nil, err
	}
	c.drafts = mergeTeams(c.drafts)
	joinMembers(c.drafts)
	guessing := !c.opts.Items && c.opts.Layout != plainLayout && c.opts.Layout != eachLayout
	if guessing {
		c.dropCollections()
		c.dropLinked()
	}
	nameDrafts(c.drafts)
	if c.opts.Owner != "" {
		pattern, err := ownerPattern(c.opts.Owner)
		if err != nil {
			return nil, err
		}
		c.applyOwner(pattern)
	} else if guessing {
		c.findOwners()
	}
	slices.Sort(c.layouts)
	d := c.found // A copy, so that the drafts and their archives are let go.
	d.Layout = cmp.Or(strings.Join(slices.Compact(c.layouts), ", "), plainLayout)
	d.Settled = !c.guessed || c.opts.Layout == plainLayout || c.opts.Layout == eachLayout
	d.Submissions = make([]Submission, 0, len(c.drafts))
	for _, draft := range c.drafts {
		if len(draft.files) == 0 {
			draft.skips = NothingRead(draft.Identity, draft.skips)
		} else {
			d.Submissions = append(d.Submissions, Submission{draft.Identity, draft.files})
		}
		d.Skipped = append(d.Skipped, draft.allSkips()...)
	}
	SortSkips(d.Skipped)
	return &d, nil
}

// offers words a note for each node that the user has not already named for
// another purpose. The format takes its path, and the same as a shell needs it.
func (r *reader) offers(nodes []*entry.Node, format string) (notes []string) {
	for _, n := range nodes {
		if slices.ContainsFunc(r.opts.Omit, func(omit string) bool { return absolute(omit) == absolute(n.Path) }) {
			continue
		}
		quoted := n.Path
		if strings.ContainsAny(quoted, " ()&;'\"$*?") {
			quoted = "'" + strings.ReplaceAll(quoted, "'", `'\''`) + "'"
		}
		notes = append(notes, fmt.Sprintf(format, n.Path, quoted))
	}
	return notes
}

// One reads a file, folder or archive as a single submission. It is an error
// if nothing in it can be read.
func One(ctx context.Context, path string, opts Options) (Submission, []Skip, error) {
	r, err := newReader(opts)
	if err != nil {
		return Submission{}, nil, err
	}
	defer r.Close()
	n, err := r.Root(path)
	if err != nil {
		return Submission{}, nil, err
	}
	return r.one(ctx, n)
}

func (r *reader) one(ctx context.Context, n *entry.Node) (Submission, []Skip, error) {
	d := plainDraft(n)
	if err := r.fill(ctx, []*draft{d}, []*entry.Node{n}); err != nil {
		return Submission{}, nil, err
	}
	skips := d.allSkips()
	if len(d.files) == 0 {
		skips = NothingRead(d.Identity, skips)
		whole := skips[len(skips)-1]
		return Submission{}, nil, fmt.Errorf("%s: %s", whole.Path, whole.Reason)
	}
	SortSkips(skips)
	return Submission{d.Identity, d.files}, skips, nil
}

// roots returns the nodes of the user's paths, in order and each once.
func (r *reader) roots(paths []string) ([]*entry.Node, error) {
	if len(paths) == 0 {
		return nil, errors.New("no folder, archive or file was named")
	}
	var roots []*entry.Node
	seen := map[string]bool{}
	for _, path := range slices.Sorted(slices.Values(paths)) {
		n, err := r.Root(path)
		if err != nil {
			return nil, err
		}
		if len(paths) > 1 && (filename.IsJunk(n.Name) || r.Omitted(entry.BaseName(path), path)) {
			continue
		}
		if full := absolute(path); !seen[full] {
			seen[full] = true
			roots = append(roots, n)
		}
	}
	return roots, nil
}

func absolute(path string) string {
	full, _ := filepath.Abs(path)
	return cmp.Or(full, path)
}

// fill gives each draft its files. Nothing but archives is read until all have
// been measured, so input past the total is refused before it takes memory.
func (r *reader) fill(ctx context.Context, drafts []*draft, roots []*entry.Node) error {
	if err := parallel.Each(ctx, r.opts.Workers, len(drafts), func(i int) { r.gather(drafts[i]) }); err != nil {
		return err
	}
	for _, d := range revealHidden(drafts) {
		r.gather(d)
	}
	err := parallel.Each(ctx, r.opts.Workers, len(drafts), func(i int) {
		for r.Spend(0) && r.load(drafts[i]) {
			r.gather(drafts[i])
		}
	})
	if err == nil && !r.Spend(0) {
		return r.Refuse(roots[0], archive.ErrTooLarge)
	}
	return err
}

// A reader holds what one reading of the input shares.
type reader struct {
	*entry.Opener
	opts   Options
	filter filter
}

func newReader(opts Options) (*reader, error) {
	if err := opts.Check(); err != nil {
		return nil, err
	}
	opts.Limits = opts.Limits.WithDefaults()
	return &reader{entry.NewOpener(opts.Limits, opts.Omit), opts, newFilter(opts)}, nil
}
