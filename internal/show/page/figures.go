package page

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/base64"
	"image/jpeg"

	"simil/internal/base/jsonout"
	"simil/internal/base/parallel"
	"simil/internal/scan"
	"simil/internal/show/report"
	"simil/internal/weigh/figures"
)

// Limits on the figures in an HTML report.
const (
	maxPageMatches    = 5000
	maxThumbnails     = 400
	maxThumbnailBytes = 8 << 20
	thumbnailSide     = 480
	thumbnailQuality  = 80
)

// pageFigures returns the FigureData that assets/figures.js describes, or null.
func pageFigures(r *report.Report) jsonout.Value {
	found := r.Figures
	if found == nil {
		return jsonout.Null
	}
	var g gallery
	side := func(p figures.Place) jsonout.Value {
		f := found.Figure(p)
		return jsonout.Object(
			jsonout.Field("name", shown(report.HolderLabel(&found.Holders[p.Holder]))),
			jsonout.Field("path", shown(report.FigurePath(found, p))),
			jsonout.Field("format", jsonout.Text(f.Format)),
			jsonout.Field("picture", jsonout.Integer(g.add(f))))
	}
	discounts := jsonout.Array(found.Discounts, func(d figures.Discount) jsonout.Value {
		return jsonout.Object(jsonout.Field("example", side(d.Copies[0])), jsonout.Field("reason", jsonout.Text(report.DiscountReason(d))))
	})
	matches := report.FlaggedMatches(found)
	flagged := len(matches)
	for _, m := range found.Matches {
		if !m.Flagged {
			matches = append(matches, m)
		}
	}
	absent := "To keep its size down, the report does not hold this picture."
	if r.Anonymous {
		absent = "Pictures are left out of an anonymized report, as they may show a name."
	}
	return jsonout.Object(
		jsonout.Field("works", jsonout.Boolean(found.Works)),
		jsonout.Field("extent", jsonout.Text(report.FigureExtent(found))),
		jsonout.Field("flagged", jsonout.Integer(flagged)),
		jsonout.Field("discounts", discounts),
		jsonout.Field("matches", jsonout.Array(matches[:min(len(matches), maxPageMatches)], func(m figures.Match) jsonout.Value {
			return jsonout.Object(jsonout.Field("a", side(m.A)), jsonout.Field("b", side(m.B)),
				jsonout.Field("similarity", jsonout.Integer(scan.FigureScore(m.Similarity))), jsonout.Field("flagged", jsonout.Boolean(m.Flagged)))
		})),
		jsonout.Field("absent", jsonout.Text(absent)),
		jsonout.Field("pictures", jsonout.Array(g.thumbnails(), jsonout.Text)))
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
