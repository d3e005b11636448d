package figures

import (
	"context"
	"path"
	"slices"
	"strings"

	"simil/internal/read/document"
	"simil/internal/read/extract"
	"simil/internal/read/intake"
)

// ReadWorks is extract.Submissions for work that is pictures or signals. It
// also returns the figures of each submission, whose documents stand for them.
func ReadWorks(ctx context.Context, found []intake.Submission, _ extract.Options, opts Options) (read []document.Submission, held [][]Figure, skipped []intake.Skip, err error) {
	holders, skipped, err := CollectWorks(ctx, found, opts)
	for _, h := range holders {
		s := document.Submission{Identity: h.Identity}
		for _, f := range h.Figures {
			s.Documents = append(s.Documents, document.SamplesDocument(f.Path, f.Format, f.Data))
		}
		read, held = append(read, s), append(held, h.Figures)
	}
	return read, held, skipped, err
}

// ReadBesideText is extract.Submissions, and also returns the figures of each
// submission. One that has figures and no text is kept, with no documents.
func ReadBesideText(ctx context.Context, found []intake.Submission, text extract.Options, opts Options) (read []document.Submission, held [][]Figure, skipped []intake.Skip, err error) {
	written, skipped, err := extract.Submissions(ctx, found, text)
	if err != nil {
		return nil, nil, nil, err
	}
	holders, unread, err := Collect(ctx, found, opts)
	if err != nil {
		return nil, nil, nil, err
	}
	kept, isFigure, trouble := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, skip := range unread {
		trouble[skip.Path] = true
	}
	for i, h := range holders {
		s := document.Submission{Identity: h.Identity}
		if len(written) > 0 && written[0].Name == h.Name {
			s, written = written[0], written[1:]
		} else if len(h.Figures) == 0 {
			continue
		}
		read, held, kept[h.Name] = append(read, s), append(held, h.Figures), true
		for _, f := range found[i].Files {
			kind := opts.KindOf(f.Path, f.Data)
			isFigure[f.Origin] = kind != "" && (kind != Columns || namedAsTable(f.Path))
			if strings.EqualFold(path.Ext(f.Path), ".pdf") {
				unread = append(unread, intake.Skip{Path: f.Origin, Submission: h.Name, Reason: "any pictures inside a PDF file, which are not compared"})
			}
		}
	}
	// What the text's reader left out is not left out if it was read as a figure.
	skipped = slices.DeleteFunc(skipped, func(s intake.Skip) bool {
		return isFigure[s.Path] || !s.Whole && trouble[s.Path]
	})
	for i := range skipped {
		if s := &skipped[i]; s.Whole && kept[s.Submission] {
			s.Whole, s.Reason = false, "no text, so only its figures are compared: "+s.Reason
		}
	}
	return read, held, append(skipped, unread...), nil
}
