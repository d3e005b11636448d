package intake

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"simil/internal/intake/archive"
	"simil/internal/parallel"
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
	defer r.close()
	roots, err := r.roots(paths)
	if err != nil {
		return nil, err
	}
	c := &class{reader: r, ctx: ctx}
	if err := c.arrange(roots); err != nil {
		return nil, err
	}
	nameDrafts(c.drafts)
	if err := r.fill(ctx, c.drafts, roots); err != nil {
		return nil, err
	}
	slices.Sort(c.layouts)
	d := &Download{Layout: strings.Join(slices.Compact(c.layouts), ", "), Skipped: c.skips, Notes: c.notes}
	d.Submissions = make([]Submission, 0, len(c.drafts))
	for _, draft := range c.drafts {
		for _, note := range draft.notes {
			note.Submission = draft.Name
			d.Skipped = append(d.Skipped, note)
		}
		if len(draft.files) == 0 {
			draft.skips = NothingRead(draft.Identity, draft.skips)
		} else {
			d.Submissions = append(d.Submissions, Submission{draft.Identity, draft.files})
		}
		d.Skipped = append(d.Skipped, draft.skips...)
	}
	SortSkips(d.Skipped)
	return d, nil
}

// One reads a file, folder or archive as a single submission. It is an error
// if nothing in it can be read.
func One(ctx context.Context, path string, opts Options) (Submission, []Skip, error) {
	r, err := newReader(opts)
	if err != nil {
		return Submission{}, nil, err
	}
	defer r.close()
	n, err := root(path)
	if err != nil {
		return Submission{}, nil, err
	}
	d := plainDraft(n)
	if err := r.fill(ctx, []*draft{d}, []*node{n}); err != nil {
		return Submission{}, nil, err
	}
	if len(d.files) == 0 {
		skips := NothingRead(d.Identity, d.skips)
		whole := skips[len(skips)-1]
		return Submission{}, nil, fmt.Errorf("%s: %s", whole.Path, whole.Reason)
	}
	SortSkips(d.skips)
	return Submission{d.Identity, d.files}, d.skips, nil
}

// roots returns the nodes of the user's paths, in order and each once.
func (r *reader) roots(paths []string) ([]*node, error) {
	if len(paths) == 0 {
		return nil, errors.New("no folder, archive or file was named")
	}
	var roots []*node
	seen := map[string]bool{}
	for _, path := range slices.Sorted(slices.Values(paths)) {
		n, err := root(path)
		if err != nil {
			return nil, err
		}
		if len(paths) > 1 && (isJunk(n.name) || r.omitted(baseName(path), path)) {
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
func (r *reader) fill(ctx context.Context, drafts []*draft, roots []*node) error {
	if err := parallel.Each(ctx, r.opts.Workers, len(drafts), func(i int) { r.gather(drafts[i]) }); err != nil {
		return err
	}
	err := parallel.Each(ctx, r.opts.Workers, len(drafts), func(i int) {
		for r.spend(0) && r.load(drafts[i]) {
			r.gather(drafts[i])
		}
	})
	if err == nil && !r.spend(0) {
		return r.refuse(roots[0], archive.ErrTooLarge)
	}
	return err
}

// refuse words an error that concerns a whole class.
func (r *reader) refuse(n *node, err error) error {
	if err == archive.ErrTooLarge {
		return fmt.Errorf("%s: it unpacks to more than the limit of %v in all (raise it with --max-total)", n.path, r.opts.Limits.Total)
	}
	return fmt.Errorf("%s: %s", n.path, r.explain(err))
}
