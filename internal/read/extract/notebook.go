package extract

import (
	"cmp"
	"encoding/json"
	"errors"
	"strings"

	"simil/internal/base/charset"
	"simil/internal/read/document"
	"simil/internal/read/language"
	"simil/internal/read/markup"
)

// A notebook holds the fields of nbformat 3 and 4 that carry a student's work.
type notebook struct {
	Cells      []notebookCell
	Worksheets []struct{ Cells []notebookCell }
	Metadata   struct {
		Kernelspec   struct{ Language string }
		LanguageInfo struct{ Name string } `json:"language_info"`
	}
}

type notebookCell struct {
	Type string `json:"cell_type"`
	// Input is the code of a cell in nbformat 3.
	Source, Input cellSource
}

// A cellSource is stored as a string or as a list of lines.
type cellSource string

func (c *cellSource) UnmarshalJSON(data []byte) error {
	if data[0] != '[' {
		return json.Unmarshal(data, (*string)(c))
	}
	var lines []string
	err := json.Unmarshal(data, &lines)
	*c = cellSource(strings.Join(lines, ""))
	return err
}

func looksLikeNotebook(text string) bool {
	return strings.HasPrefix(strings.TrimSpace(text), "{") && strings.Contains(text, `"cell_type"`) && strings.Contains(text, `"nbformat"`)
}

// readNotebook gives the code cells as one document and the text cells as another.
func (s source) readNotebook(text string) ([]piece, error) {
	var nb notebook
	err := json.Unmarshal([]byte(text), &nb)
	// Editors put odd things in the metadata, which need not cost the cells.
	if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && strings.HasPrefix(strings.ToLower(mistyped.Field), "metadata") {
		err = nil
	}
	if err != nil || nb.Cells == nil && nb.Worksheets == nil {
		return nil, errors.New("the notebook is damaged or cut short: it is not Jupyter's JSON")
	}
	for _, sheet := range nb.Worksheets {
		nb.Cells = append(nb.Cells, sheet.Cells...)
	}
	named := cmp.Or(nb.Metadata.LanguageInfo.Name, nb.Metadata.Kernelspec.Language)
	lang := cmp.Or(language.Named(named), language.Named(strings.TrimRight(named, "0123456789")), "python")
	if lang == language.Text {
		lang = "python"
	}
	var code, prose []string
	for _, cell := range nb.Cells {
		body := strings.TrimRight(charset.Normalise(string(cell.Source+cell.Input)), "\n")
		switch {
		case body == "":
		case cell.Type != "code":
			prose = append(prose, markup.Markdown(body)+"\n")
		case lang == "python":
			code = append(code, commentOut(body, isMagic)+"\n")
		default:
			code = append(code, body+"\n")
		}
	}
	return s.cells(lang, "ipynb", strings.Join(code, "\n"), strings.Join(prose, "\n")), nil
}

func (s source) cells(language, encoding, code, prose string) []piece {
	hasCode, hasProse := strings.TrimSpace(code) != "", strings.TrimSpace(prose) != ""
	var pieces []piece
	if hasCode || !hasProse {
		pieces = s.one(document.Code, language, encoding, code, codeRole)
	}
	if hasProse {
		pieces = append(pieces, s.one(document.Prose, "", encoding, prose, cellsRole)...)
	}
	return pieces
}

// isMagic reports whether a line is a command to IPython or the shell. Scripts
// made from a notebook spell these in several ways, so none of them counts.
func isMagic(line string) bool {
	if len(line) < 2 || line[0] != '%' && line[0] != '!' {
		return false
	}
	return line[1] == '%' || line[1] == '.' || line[1] >= 'a' && line[1] <= 'z' || line[0] == '!' && line[1] == ' '
}

// silenceExportedMagics comments out the calls that nbconvert writes for them.
func silenceExportedMagics(text string) string {
	const call = "get_ipython()."
	if !strings.Contains(text, call) {
		return text
	}
	return commentOut(text, func(line string) bool { return strings.HasPrefix(line, call) })
}

func commentOut(text string, matches func(line string) bool) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		if matches(strings.TrimLeft(line, " \t")) {
			b.WriteString("# ")
		}
		b.WriteString(line)
	}
	return b.String()
}

// readChunks reads R Markdown or Quarto as a notebook. Both documents keep the
// lines of the file.
func (s source) readChunks(text, encoding string) []piece {
	var code, prose strings.Builder
	lang, inChunk := "", false
	for line := range strings.Lines(text) {
		fence, isFence := strings.CutPrefix(strings.TrimSpace(line), "```")
		toCode, toProse := "\n", "\n"
		switch {
		case isFence && inChunk:
			inChunk = false
		case isFence && strings.HasPrefix(strings.TrimLeft(fence, "` "), "{"):
			inChunk = true
			engine := strings.TrimLeft(fence, "` {")
			if name := language.Named(engine[:max(0, strings.IndexAny(engine, " ,}"))]); lang == "" && name != language.Text {
				lang = name
			}
		case inChunk:
			toCode = line
		default:
			toProse = line
		}
		code.WriteString(toCode)
		prose.WriteString(toProse)
	}
	return s.cells(cmp.Or(lang, "r"), encoding, code.String(), markup.Markdown(prose.String()))
}
