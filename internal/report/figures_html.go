package report

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/base64"
	"image/jpeg"

	"simil/internal/base/parallel"
	"simil/internal/weigh/figures"
	"simil/internal/scan"
)

// Limits on the figures in an HTML report.
const (
	maxPageMatches    = 5000
	maxThumbnails     = 400
	maxThumbnailBytes = 8 << 20
	thumbnailSide     = 480
	thumbnailQuality  = 80
)

// pageFigures returns the FigureData that page/figures.js describes, or null.
func pageFigures(r *Report) value {
	found := r.Figures
	if found == nil {
		return null
	}
	var g gallery
	side := func(p figures.Place) value {
		f := found.Figure(p)
		return object(
			field{"name", shown(holderLabel(&found.Holders[p.Holder]))},
			field{"path", shown(figurePath(found, p))},
			field{"format", text(f.Format)},
			field{"picture", integer(g.add(f))})
	}
	discounts := array(found.Discounts, func(d figures.Discount) value {
		return object(field{"example", side(d.Copies[0])}, field{"reason", text(discountReason(d))})
	})
	matches := flaggedMatches(found)
	flagged := len(matches)
	for _, m := range found.Matches {
		if !m.Flagged {
			matches = append(matches, m)
		}
	}
	absent := "To keep its size down, the report does not hold this picture."
	if r.anonymous {
		absent = "Pictures are left out of an anonymized report, as they may show a name."
	}
	return object(
		field{"works", boolean(found.Works)},
		field{"extent", text(figureExtent(found))},
		field{"flagged", integer(flagged)},
		field{"discounts", discounts},
		field{"matches", array(matches[:min(len(matches), maxPageMatches)], func(m figures.Match) value {
			return object(field{"a", side(m.A)}, field{"b", side(m.B)},
				field{"similarity", integer(scan.FigureScore(m.Similarity))}, field{"flagged", boolean(m.Flagged)})
		})},
		field{"absent", text(absent)},
		field{"pictures", array(g.thumbnails(), text)})
}

// A gallery holds each picture of a report once.
type gallery struct {
	figures []*figures.Figure
	byPlace map[*figures.Figure]int
	byData  map[[sha256.Size]byte]int
}

// add returns the number of a figure's thumbnail, or -1 if it gets none.
func (g *gallery) add(f *figures.Figure) int {
	if i, seen := g.byPlace[f]; seen {
		return i
	}
	if g.byPlace == nil {
		g.byPlace, g.byData = map[*figures.Figure]int{}, map[[sha256.Size]byte]int{}
	}
	digest := sha256.Sum256(f.Data)
	i, seen := g.byData[digest]
	if !seen {
		if i = -1; len(g.figures) < maxThumbnails {
			i, g.figures = len(g.figures), append(g.figures, f)
		}
	}
	g.byPlace[f], g.byData[digest] = i, i
	return i
}

// thumbnails returns each picture as a data URL, or "" once they take too much
// room. They are drawn anew, so no byte of a student's file enters the page.
func (g *gallery) thumbnails() []string {
	urls := make([]string, len(g.figures))
	parallel.Each(context.Background(), 0, len(urls), func(i int) {
		var file bytes.Buffer
		if sketch := g.figures[i].Sketch(thumbnailSide); sketch != nil && jpeg.Encode(&file, sketch, &jpeg.Options{Quality: thumbnailQuality}) == nil {
			urls[i] = "data:image/jpeg;base64," + base64.StdEncoding.EncodeToString(file.Bytes())
		}
	})
	size := 0
	for i, url := range urls {
		if size += len(url); size > maxThumbnailBytes {
			urls[i] = ""
		}
	}
	return urls
}
