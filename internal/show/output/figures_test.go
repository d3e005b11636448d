package output

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"image"
	"io"
	"regexp"
	"strings"
	"testing"

	"simil/internal/read/extract"
	"simil/internal/read/intake"
	"simil/internal/scan"
	"simil/internal/show/export"
	"simil/internal/show/report"
	"simil/internal/weigh/figures"
	"simil/internal/weigh/figures/figuretest"
)

// pictureReport scans a class in which Zora's picture is a copy of Amos's.
func pictureReport(t *testing.T) *report.Report {
	t.Helper()
	const path = `<img src=x onerror=alert(1)>,"Zora".png`
	var class []intake.Submission
	for i, data := range [][]byte{
		append(figuretest.PNG(figuretest.Scene(1, 960, 600)), "</script>"...),
		figuretest.PNG(figuretest.Scene(2, 96, 60)),
		figuretest.Resave(figuretest.Scene(1, 960, 600), 0.25, 1.1, 60),
	} {
		name := []string{"Amos", "Lena", "Zora"}[i]
		class = append(class, intake.Submission{Identity: intake.Identity{Name: name, Path: name}, Files: []intake.File{{Path: path, Data: data}}})
	}
	read, held, _, err := figures.ReadWorks(t.Context(), class, extract.Options{}, figures.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r, err := scan.OfFigures(t.Context(), scan.Input{Class: read}, scan.Held{Figures: held}, scan.Options{Settings: scan.Settings{All: true}})
	if err != nil {
		t.Fatal(err)
	}
	return report.OfScan(r)
}

func TestThumbnailsAreSmallAndDrawnAnew(t *testing.T) {
	page := written(t, pageOf(pictureReport(t)))
	var sizes []string
	for _, url := range regexp.MustCompile(`data:image(?:/|\\/)(\w+);base64,([\w+/=]+)`).FindAllStringSubmatch(page, -1) {
		data, _ := base64.StdEncoding.DecodeString(url[2])
		config, format, err := image.DecodeConfig(bytes.NewReader(data))
		sizes = append(sizes, fmt.Sprint(format, config.Width, config.Height, err))
	}
	if got, want := strings.Join(sizes, ", "), "jpeg480 300 <nil>, jpeg240 150 <nil>, jpeg96 60 <nil>"; got != want {
		t.Errorf("the page holds %s, want %s", got, want)
	}
	if strings.Contains(page, "<img src=x") {
		t.Error("a path is in the page as markup")
	}
}

func TestAnonymousFigures(t *testing.T) {
	hidden, key := pictureReport(t).Anonymize()
	outputs := formats(hidden)
	outputs["figures"] = func(w io.Writer) error { return export.FiguresCSV(w, hidden) }
	for format, write := range outputs {
		if found := regexp.MustCompile(`Amos|Zora|Lena|;base64,|IHDR|JFIF`).FindString(written(t, write)); found != "" {
			t.Errorf("%s holds %q", format, found)
		}
	}
	var result struct {
		Figures struct {
			Matches []struct{ A, B struct{ Submission string } }
		}
	}
	if err := json.Unmarshal([]byte(written(t, formats(hidden)["json"])), &result); err != nil || len(result.Figures.Matches) != 1 {
		t.Fatalf("%+v, error %v", result, err)
	}
	m := result.Figures.Matches[0]
	for _, entry := range key {
		if matched := entry.Pseudonym == m.A.Submission || entry.Pseudonym == m.B.Submission; matched == (entry.Name == "Lena") {
			t.Errorf("the match is %+v, and %s is %s", m, entry.Name, entry.Pseudonym)
		}
	}
}
