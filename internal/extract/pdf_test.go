package extract

import (
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"simil/internal/intake/archive/archivetest"
)

// pdfOf returns a PDF of one page with the given drawing instructions. It has
// no cross-reference table, which PDFium rebuilds.
func pdfOf(content string) string {
	return fmt.Sprintf(`%%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R
/Resources<</Font<</F <</Type/Font/Subtype/Type1/BaseFont/Times-Roman>>>>/XObject<</I 5 0 R>>>>>> endobj
4 0 obj <</Length %d>> stream
%s
endstream endobj
5 0 obj <</Subtype/Image/Width 1/Height 1/ColorSpace/DeviceGray/BitsPerComponent 8/Length 1>> stream
x
endstream endobj
trailer <</Root 1 0 R>>
`, len(content), content)
}

const typeset = `BT /F 12 Tf 50 700 Td 14 TL (The \256rst inter-) Tj (national meeting of the society was held in an old mill.) ' ET`

func needPDFium(t testing.TB) {
	if testing.Short() {
		t.Skip("compiling PDFium takes some seconds")
	}
}

func TestPDF(t *testing.T) {
	needPDFium(t)
	if got := spaced(readOne(t, "no extension", pdfOf(typeset), Options{}).Text); got != "The first international meeting of the society was held in an old mill." {
		t.Errorf("got %q", got)
	}
	for data, want := range map[string]error{
		pdfOf("/I Do"): errPDFScanned,
		pdfOf("/I Do BT /F 9 Tf 9 9 Td (Scanned with a phone) Tj ET"): errPDFScanned,
		pdfOf(typeset)[:60]: errPDFDamaged,
	} {
		if _, err := File("a.pdf", []byte(data), Options{}); err != want {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func TestJoinPages(t *testing.T) {
	got := joinPages([]string{
		"Essay 1\r\nA well-known devel\ufffeopment is well\ufffeknown to every tech\ufffePage 1 of 3",
		"Essay 1\r\nnical reader, and its develop\ufffement in 1066\r\nPage 2 of 3",
		"Essay 1\r\nwas a development.\r\n- 3 -",
	})
	if want := "A well-known development is well-known to every technical reader, and its development in 1066 was a development."; spaced(got) != want {
		t.Errorf("got %q", got)
	}
}

// The essays among the fixtures are set by LibreOffice on small hyphenated
// pages with running heads, and must come back word for word.
func TestDocumentsFromLibreOffice(t *testing.T) {
	needPDFium(t)
	archivetest.Need(t, "soffice")
	paths, _ := filepath.Glob("../../fixtures/essays/*.txt")
	var essay, body string
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		essay += string(data) + "\n"
	}
	essay += "“Naïve” officials, ćevapi & 5 < 6."
	for paragraph := range strings.Lines(essay) {
		body += `<text:p text:style-name="P">` + html.EscapeString(strings.TrimSpace(paragraph)) + "</text:p>"
	}
	const space = "urn:oasis:names:tc:opendocument:xmlns:"
	folder := archivetest.Folder(t, archivetest.Files{"essay.fodt": `<?xml version="1.0" encoding="UTF-8"?>
<office:document xmlns:office="` + space + `office:1.0" xmlns:text="` + space + `text:1.0" xmlns:style="` + space + `style:1.0"
 xmlns:fo="` + space + `xsl-fo-compatible:1.0" office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.text">
<office:automatic-styles>
<style:style style:name="P" style:family="paragraph"><style:text-properties fo:hyphenate="true" fo:language="en" fo:country="US"/></style:style>
<style:page-layout style:name="L"><style:page-layout-properties fo:page-width="12cm" fo:page-height="16cm" fo:margin="1cm"/></style:page-layout>
</office:automatic-styles>
<office:master-styles><style:master-page style:name="Standard" style:page-layout-name="L">
<style:header><text:p>Running head</text:p></style:header><style:footer><text:p>Page <text:page-number/></text:p></style:footer>
</style:master-page></office:master-styles>
<office:body><office:text>` + body + `</office:text></office:body></office:document>`})
	convert := func(format string) string {
		cmd := exec.Command("soffice", "-env:UserInstallation=file://"+filepath.ToSlash(folder)+"/profile", "--headless", "--convert-to", format, "essay.fodt")
		cmd.Dir = folder
		out, _ := cmd.CombinedOutput()
		data, err := os.ReadFile(filepath.Join(folder, "essay."+strings.Split(format, ":")[0]))
		if err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		return string(data)
	}
	for _, format := range []string{"docx", "odt", "rtf", "html", "pdf"} {
		d := readOne(t, "essay."+format, convert(format), Options{})
		got, want := strings.Fields(d.Text), strings.Fields(essay)
		for i := range want {
			if d.Kind != Prose || len(got) != len(want) || got[i] != want[i] {
				t.Errorf("%s gave %v of %d words, not %d, and differs by word %d:\n%s", format, d.Kind, len(got), len(want), i, d.Text)
				break
			}
		}
	}
	locked := convert(`pdf:writer_pdf_Export:{"EncryptFile":{"type":"boolean","value":"true"},"DocumentOpenPassword":{"type":"string","value":"secret"}}`)
	if _, err := File("locked.pdf", []byte(locked), Options{}); err != errPDFLocked {
		t.Errorf("locked PDF: %v", err)
	}
}

func FuzzPDF(f *testing.F) {
	needPDFium(f)
	// The fuzzer allows an input ten seconds, so PDFium is compiled beforehand.
	if _, err := File("a.pdf", []byte(pdfOf(typeset)), Options{}); err != nil {
		f.Fatal(err)
	}
	f.Add(pdfOf(typeset))
	f.Fuzz(func(t *testing.T, data string) { checkDocuments(t, "a.pdf", data) })
}

func FuzzJoinPages(f *testing.F) {
	f.Add("head\nwell\ufffeknown-\fhead\nword\n2")
	f.Fuzz(func(t *testing.T, pages string) {
		if text := joinPages(strings.Split(pages, "\f")); strings.Contains(text, lineEndHyphen) {
			t.Errorf("a hyphen was left unsettled in %q", text)
		}
	})
}
