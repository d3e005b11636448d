package export

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"simil/internal/base/jsonout"
	"simil/internal/base/safetext"
	"simil/internal/scan"
	"simil/internal/show/report"
)

// ListCSV writes a row for each file that was read or left out.
func ListCSV(w io.Writer, u *scan.Reading) error {
	var b strings.Builder
	b.WriteString("submission,path,status,kind,language,encoding,lines,bytes,reason,part\n")
	for i, s := range u.Submissions {
		for k, d := range s.Documents {
			aside := ""
			if d.IsGiven() {
				aside = "set aside as given"
			} else if d.Given != nil {
				aside = "set aside in part as given"
			}
			fmt.Fprintf(&b, "%s,%s,read,%s,%s,%s,%d,%d,%s,%s\n", safetext.Cell(s.Name), safetext.Cell(d.Path),
				d.Kind, d.Language, safetext.Cell(d.Encoding), report.LineCount(d), len(d.Text), aside, safetext.Cell(strings.Join(u.PartOf[[2]int{i, k}], " + ")))
		}
	}
	for _, s := range u.Skipped {
		status := "skipped"
		if s.Whole {
			status = "unread"
		}
		fmt.Fprintf(&b, "%s,%s,%s,,,,,,%s,\n", safetext.Cell(s.Submission), safetext.Cell(s.Path), status, safetext.Cell(s.Reason))
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// A listedText is a JSON string that is safe on a terminal, or null if empty.
type listedText string

func (t listedText) MarshalJSON() ([]byte, error) {
	if t == "" {
		return []byte("null"), nil
	}
	return safetext.AppendJSON(nil, string(t)), nil
}

// ListJSON writes how the input was read. Its fields mean what they do in a scan's.
func ListJSON(w io.Writer, u *scan.Reading) error {
	type file struct {
		Path     listedText      `json:"path"`
		Kind     string          `json:"kind"`
		Language listedText      `json:"language"`
		Encoding listedText      `json:"encoding"`
		Lines    int             `json:"lines"`
		Bytes    int             `json:"bytes"`
		Parts    json.RawMessage `json:"parts"`
	}
	type submission struct {
		Name  listedText `json:"name"`
		Path  listedText `json:"path"`
		Files []file     `json:"files"`
	}
	type skip struct {
		Path       listedText `json:"path"`
		Reason     listedText `json:"reason"`
		Submission listedText `json:"submission"`
		Whole      bool       `json:"whole"`
	}
	document := struct {
		Version     int               `json:"version"`
		Settings    map[string]string `json:"settings"`
		Notes       []listedText      `json:"notes"`
		Coverage    json.RawMessage   `json:"coverage"`
		Parts       json.RawMessage   `json:"parts"`
		Given       json.RawMessage   `json:"given"`
		Submissions []submission      `json:"submissions"`
		Skipped     []skip            `json:"skipped"`
	}{1, map[string]string{"layout": u.Layout}, []listedText{}, json.RawMessage(coverageJSON(u.Coverage)), json.RawMessage(partsJSON(u.Parts)), json.RawMessage(givenJSON(u.Given, func(i int32) string { return u.Submissions[i].Name })), []submission{}, []skip{}}
	for _, text := range u.Notes {
		document.Notes = append(document.Notes, listedText(text))
	}
	for i, s := range u.Submissions {
		listed := submission{Name: listedText(s.Name), Path: listedText(s.Path)}
		for k, d := range s.Documents {
			listed.Files = append(listed.Files, file{listedText(d.Path), d.Kind.String(), listedText(d.Language), listedText(d.Encoding), report.LineCount(d), len(d.Text), json.RawMessage(jsonout.Array(u.PartOf[[2]int{i, k}], jsonout.Text))})
		}
		document.Submissions = append(document.Submissions, listed)
	}
	for _, s := range u.Skipped {
		document.Skipped = append(document.Skipped, skip{listedText(s.Path), listedText(s.Reason), listedText(s.Submission), s.Whole})
	}
	out := json.NewEncoder(w)
	out.SetIndent("", "  ")
	return out.Encode(document)
}
