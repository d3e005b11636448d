package phylo

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/phylo/item"
	"simil/internal/read/extract"
	"simil/internal/read/intake"
	"simil/internal/weigh/figures"
)

// maxItems keeps a matrix, and the copy that a tree is built in, within 2 GB.
const maxItems = 10_000

func (r Request) readItems(ctx context.Context) (*item.Set, error) {
	download, err := r.findItems(ctx)
	if err != nil {
		return nil, err
	}
	var items *item.Set
	if !r.Read.Raw && figures.AreTheWork(download.Submissions, r.Figures, false) {
		items, err = r.figureItems(ctx, download)
	} else {
		items, err = r.documentItems(ctx, download)
	}
	if err != nil {
		return nil, err
	}
	switch n := int64(len(items.Names)); {
	case n < 2:
		return nil, message.WithHint(fmt.Errorf("found %s, and a distance needs two", numeral.Count(n, "item")),
			"name two or more files, a folder of them, or a FASTA file of several records")
	case n > maxItems:
		return nil, message.WithHint(fmt.Errorf("found %s, which is over the limit of %s", numeral.Count(n, "item"), numeral.Grouped(maxItems)), "name fewer at a time")
	}
	return items, nil
}

func (r Request) figureItems(ctx context.Context, download *intake.Download) (*item.Set, error) {
	holders, skipped, err := figures.CollectWorks(ctx, download.Submissions, r.Figures)
	if err != nil {
		return nil, err
	}
	unread := slices.DeleteFunc(download.Skipped, func(s intake.Skip) bool { return !s.Whole })
	for _, skip := range append(unread, skipped...) {
		r.Log.Warn("left out %s: %s", skip.Path, skip.Reason)
	}
	return item.OfFigures(holders), nil
}

func (r Request) documentItems(ctx context.Context, download *intake.Download) (*item.Set, error) {
	submissions, skipped, err := item.Read(ctx, download.Submissions, r.Read)
	if err != nil {
		return nil, err
	}
	r.tellSkips(slices.Concat(download.Skipped, skipped))
	for _, note := range extract.Settle(r.Read, submissions) {
		r.Log.Warn("%s", note)
	}
	chosen := r.Measure.Codec != nil
	items, err := item.Gather(ctx, submissions, item.Options{
		Unit: r.Unit, AnyKind: chosen || r.Read.Raw, Align: !r.Exact && !chosen && r.Distance != "ncd", Workers: r.Measure.Workers})
	if errors.Is(err, item.ErrMixed) {
		return nil, message.WithHint(err, "name one kind at a time, or pick its files with --include")
	} else if err != nil {
		return nil, err
	}
	for _, why := range items.LeftOut {
		r.Log.Warn("left out %s", why)
	}
	for _, doubt := range items.Doubts {
		r.Log.Warn("%s", doubt)
	}
	return items, nil
}

// tellSkips warns of each item or sequence that was left out, and remarks on the
// other files.
func (r Request) tellSkips(skips []intake.Skip) {
	var parts []intake.Skip
	for _, skip := range skips {
		if skip.Whole || item.IsSequenceFile(skip.Path) && !skip.Asked() && !strings.HasPrefix(skip.Reason, item.Beside) {
			r.Log.Warn("left out %s: %s", skip.Path, skip.Reason)
		} else {
			parts = append(parts, skip)
		}
	}
	if len(parts) == 1 {
		r.Log.Note("passed over %s: %s", parts[0].Path, parts[0].Reason)
	} else if len(parts) > 1 {
		r.Log.Note("passed over %s, such as %s: %s", numeral.Count(len(parts), "file"), parts[0].Path, parts[0].Reason)
	}
}
