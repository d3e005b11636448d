package csvfile

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"simil/internal/base/message"
)

func encoded(e encoding.Encoding, text string) string {
	s, _ := e.NewEncoder().String(text)
	return s
}

func TestFormsThatSpreadsheetsSave(t *testing.T) {
	const want = `[["a" "b"] ["Müller, René" "déjà vu;\nsaid \"no\""]]`
	const note = "\"déjà vu;\r\nsaid \"\"no\"\"\""
	for name, data := range map[string]string{
		"commas":          "a,b\n\"Müller, René\"," + note,
		"byte-order mark": "\ufeffa,b\r\n\"Müller, René\"," + note + "\r\n",
		"semicolons":      "a;b\r\nMüller, René;" + note + "\r\n",
		"code page":       encoded(charmap.Windows1252, "a;b\r\nMüller, René;"+note+"\r\n"),
		"UTF-16 and tabs": encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "a\tb\r\nMüller, René\t"+note+"\r\n"),
		"sep=":            "sep=|\r\na|b\r\nMüller, René|" + note,
		"old Mac":         "a,b\r\"Müller, René\",\"déjà vu;\rsaid \"\"no\"\"\"\r",
		"padding":         ",,\na, b ,,\n\n \"Müller, René\"," + note + ",,\n,,,\n",
	} {
		rows, err := Parse([]byte(data))
		var cells [][]string
		for _, row := range rows {
			cells = append(cells, row.Cells)
		}
		if got := fmt.Sprintf("%q", cells); err != nil || got != want {
			t.Errorf("%s: got %s, %v", name, got, err)
		}
	}
}

func TestCellsAndLines(t *testing.T) {
	for data, want := range map[string]string{
		"sep=;\nx\n\n\"y\ny\"\nz":   "[{2 [x]} {4 [y\ny]} {6 [z]}]",
		"King, Ada;Hopper, Grace":   "[{1 [King, Ada Hopper, Grace]}]",
		"a,b\nc,one; two":           "[{1 [a b]} {2 [c one; two]}]",
		"'=1+1,''-x,'tis,a 5\" rod": "[{1 [=1+1 '-x 'tis a 5\" rod]}]",
		"a\t\tc":                    "[{1 [a  c]}]",
		"":                          "[]",
	} {
		if rows, err := Parse([]byte(data)); err != nil || fmt.Sprint(rows) != want {
			t.Errorf("%q: got %v, %v", data, rows, err)
		}
	}
}

func TestWhatIsNoSheetIsRefused(t *testing.T) {
	for data, want := range map[string]string{
		"PK\x03\x04rest":              "workbook",
		"a,b\nc,\"open\nd,e\n":        "line 2",
		"a,b\nc,\"open\nd,\"e, f\"\n": "line 2",
	} {
		if _, err := Parse([]byte(data)); err == nil || !strings.Contains(err.Error(), want) || message.Hint(err) == "" {
			t.Errorf("%q: got %v", data, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte("sep=;\na;\"b\"\"\n\";c"))
	f.Fuzz(func(t *testing.T, data []byte) {
		rows, _ := Parse(data)
		for _, row := range rows {
			if row.Line < 1 || row.Cell(len(row.Cells)-1) == "" {
				t.Errorf("got %v", row)
			}
		}
	})
}
