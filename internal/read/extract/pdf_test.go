package extract

import (
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"simil/internal/read/archive/archivetest"
	"simil/internal/read/document"
	"simil/internal/read/extract/pdf"
	"simil/internal/read/intake"
)

// A pdfPage is drawing instructions, and the dictionaries of its annotations.
// /I is a picture, and /G a group that holds it.
type pdfPage struct{ content, annotations string }

// pdfOf returns a PDF of one page.
func pdfOf(content string) string { return pdfWith("", "", pdfPage{content: content}) }

// pdfWith returns a PDF with further entries in its catalogue, and further
// objects from number 5 to 9. It has no cross-reference table, which PDFium
// rebuilds.
func pdfWith(catalogue, objects string, pages ...pdfPage) string {
	kids := ""
	for i, p := range pages {
		kids += fmt.Sprintf("%d 0 R ", 10+2*i)
		objects += fmt.Sprintf(`
%d 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents %d 0 R/Annots[%s]
/Resources<</Font<</F <</Type/Font/Subtype/Type1/BaseFont/Times-Roman>>>>/XObject<</I 3 0 R/G 4 0 R>>>>>> endobj
%[2]d 0 obj <</Length %[4]d>> stream
%s
endstream endobj`, 10+2*i, 11+2*i, p.annotations, len(p.content), p.content)
	}
	return fmt.Sprintf(`%%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R%s>> endobj
2 0 obj <</Type/Pages/Kids[%s]/Count %d>> endobj
3 0 obj <</Subtype/Image/Width 1/Height 1/ColorSpace/DeviceGray/BitsPerComponent 8/Length 1>> stream
x
endstream endobj
4 0 obj <</Subtype/Form/BBox[0 0 1 1]/Resources<</XObject<</I 3 0 R>>>>/Length 5>> stream
/I Do
endstream endobj
%s
trailer <</Root 1 0 R>>
`, catalogue, kids, len(pages), objects)
}

// printed returns the instructions that set a text, a line to each of its own.
func printed(text string) string {
	return "BT /F 9 Tf 50 780 Td 11 TL (" + strings.ReplaceAll(strings.TrimSpace(text), "\n", ") ' (") + ") ' ET "
}

func annotation(kind, entries string) string {
	return "<</Type/Annot/Subtype/" + kind + "/Rect[50 50 500 400]" + entries + ">>"
}

const (
	scan      = "q 600 0 0 800 0 0 cm /I Do Q "
	question  = "Say in your own words why towns grow beside rivers, with two examples."
	coverNote = "I confirm that this is my own work, and that I have read the rules of the university."
)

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
		pdfOf(scan + "BT /F 9 Tf 9 9 Td (Scanned with a phone) Tj ET"): errPDFScanned,
		pdfOf(typeset)[:60]: pdf.ErrDamaged,
	} {
		if _, err := File("a.pdf", []byte(data), Options{}); err != want {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func TestPagesAreJudgedOneByOne(t *testing.T) {
	needPDFium(t)
	cover, essay := pdfPage{content: printed(coverNote)}, pdfPage{content: printed(strings.Repeat(proseSample, 12))}
	ink := annotation("Ink", "/InkList["+strings.Repeat("[1 1 2 2]", 150)+"]")
	for name, c := range map[string]struct {
		pages           []pdfPage
		unread, refusal string
	}{
		"a cover and scans":      {pages: []pdfPage{cover, {content: scan}, {content: scan}}, refusal: "2 of 3 pages are scanned"},
		"a scan in a group":      {pages: []pdfPage{cover, {content: "600 0 0 800 0 0 cm /G Do"}}, refusal: "1 of 2 pages is scanned"},
		"questions above photos": {pages: []pdfPage{cover, {content: scan + printed(question)}}, refusal: "1 of 2 pages is scanned"},
		"a tablet's strokes":     {pages: []pdfPage{cover, {content: strings.Repeat("1 1 m 9 9 l S ", 150)}}, refusal: "1 of 2 pages is scanned"},
		"a worksheet in ink":     {pages: []pdfPage{{printed(question), ink}}, refusal: "needs OCR"},
		"a marked scan":          {pages: []pdfPage{{scan, annotation("FreeText", "/Contents("+question+")")}}, refusal: "needs OCR"},
		"an essay and a scan":    {pages: []pdfPage{essay, {content: scan}}, unread: "1 of 2 pages is scanned"},
		"a blank page":           {pages: []pdfPage{cover, {}}},
		"a logo":                 {pages: []pdfPage{cover, {content: "50 0 0 50 0 0 cm /I Do"}}},
		"a scan with its OCR":    {pages: []pdfPage{{content: scan + essay.content}}},
		"an essay marked in ink": {pages: []pdfPage{{essay.content, ink}}},
	} {
		docs, err := File("a.pdf", []byte(pdfWith("", "", c.pages...)), Options{})
		if c.refusal != "" && (err == nil || !strings.Contains(err.Error(), c.refusal)) || c.refusal == "" && (err != nil || docs[0].Unread != c.unread) {
			t.Errorf("%s: got %.60v, %v", name, docs, err)
		}
	}
}

func TestOnlyAFormsAnswersAreRead(t *testing.T) {
	needPDFium(t)
	const box = "/FT/Tx/Ff 4096"
	// The first answer inherits all from its field, and shows twice.
	objects := "5 0 obj <<" + box + "/T(q1)/V(Fords become bridges.)/Kids[6 0 R 7 0 R]>> endobj\n" +
		"6 0 obj " + annotation("Widget", "/Parent 5 0 R") + " endobj\n7 0 obj " + annotation("Widget", "/Parent 5 0 R") + " endobj"
	others := annotation("Widget", box+"/T(q2)/V<FEFF0107006100660065000D0061>") +
		annotation("Widget", box+"/T(q3)/V(Type here)/DV(Type here)") +
		annotation("Widget", box+"/T(markerComments)/V(Well argued.)") +
		annotation("Widget", box+"/T(Explain negative feedback)/V(It damps.)") +
		annotation("Widget", box+"/T(key)/V(The answer)/F 2") +
		annotation("Widget", "/FT/Btn/T(tick)/V/Yes")
	form := pdfWith("/AcroForm<</Fields[5 0 R]>>", objects, pdfPage{printed(question), "6 0 R 7 0 R" + others})
	if got := readOne(t, "a.pdf", form, Options{}).Text; got != "Fords become bridges.\nćafe\na\nIt damps.\n" {
		t.Errorf("got %q", got)
	}
	blank := pdfWith("", "", pdfPage{printed(question), annotation("Widget", box+"/T(q1)")})
	if _, err := File("a.pdf", []byte(blank), Options{}); err != errPDFBlankForm {
		t.Errorf("a blank form: %v", err)
	}
	if got := readOne(t, "a.pdf", blank, Options{KeepAll: true}).Text; spaced(got) != question {
		t.Errorf("a blank form as a template: %q", got)
	}
}

func TestWhoseTheNotesAre(t *testing.T) {
	needPDFium(t)
	// "@" becomes the student's number.
	const own = "Student @ thinks that fords, mills and markets made the towns."
	long := strings.Repeat(own+" ", 4)
	for name, c := range map[string]struct {
		students int
		page     pdfPage
		want     string
	}{
		"a marker's, on an essay":     {3, pdfPage{printed(own), annotation("FreeText", "/Contents("+question+")")}, own},
		"a marker's sticky note":      {3, pdfPage{printed(own), annotation("Text", "/Contents("+question+")")}, own},
		"answers on a class's sheet":  {3, pdfPage{printed(question), annotation("FreeText", "/Contents("+own+")")}, own},
		"answers that fill the sheet": {1, pdfPage{printed(question), annotation("FreeText", "/Contents("+long+")")}, long},
		"one field on a class's page": {3, pdfPage{printed(question), annotation("Widget", "/FT/Tx/T(a)/V("+own+")")}, question + " " + own},
		"a name above an essay":       {3, pdfPage{printed(own), annotation("Widget", "/FT/Tx/T(name)/V(Ann @)")}, own + " Ann @"},
	} {
		var class []intake.Submission
		for i := range c.students {
			data := strings.ReplaceAll(pdfWith("", "", c.page), "@", fmt.Sprint(i))
			class = append(class, intake.Submission{Files: []intake.File{{Path: "a.pdf", Data: []byte(data)}}})
		}
		read, _, err := Submissions(t.Context(), class, Options{})
		if err != nil || len(read) != c.students {
			t.Fatalf("%s: %d were read, %v", name, len(read), err)
		}
		got := ""
		for _, d := range read[0].Documents {
			got += d.Text
		}
		if spaced(got) != spaced(strings.ReplaceAll(c.want, "@", "0")) {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

// The essays among the fixtures are set by LibreOffice on small hyphenated
// pages with running heads, and must come back word for word.
func TestDocumentsFromLibreOffice(t *testing.T) {
	needPDFium(t)
	archivetest.Need(t, "soffice")
	paths, _ := filepath.Glob("../../../fixtures/essays/*.txt")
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
	for _, paragraph := range []string{
		"لأن الكتب صارت أرخص من قبل، زاد عدد القراء في عام 1450 (تقريبا) ولا سيما في المدن.",
		"המונח movable type מתאר 12.5 אחוז (בערך) מן הספרים שנדפסו באירופה.",
	} {
		essay += "\n" + paragraph
		body += `<text:p text:style-name="R">` + paragraph + "</text:p>"
	}
	const space = "urn:oasis:names:tc:opendocument:xmlns:"
	folder := archivetest.Folder(t, archivetest.Files{"essay.fodt": `<?xml version="1.0" encoding="UTF-8"?>
<office:document xmlns:office="` + space + `office:1.0" xmlns:text="` + space + `text:1.0" xmlns:style="` + space + `style:1.0"
 xmlns:fo="` + space + `xsl-fo-compatible:1.0" office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.text">
<office:automatic-styles>
<style:style style:name="P" style:family="paragraph"><style:text-properties fo:hyphenate="true" fo:language="en" fo:country="US"/></style:style>
<style:style style:name="R" style:family="paragraph"><style:paragraph-properties style:writing-mode="rl-tb"/></style:style>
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
		// Where the fonts break a line between two words that make one, as in
		// "hand-written", nothing tells whose hyphen it is.
		doubtful := 0
		for i := range want {
			if format == "pdf" && i < len(got) && got[i] != want[i] && strings.Replace(got[i], "-", "", 1) == want[i] && doubtful < 2 {
				doubtful++
			} else if d.Kind != document.Prose || len(got) != len(want) || got[i] != want[i] {
				t.Errorf("%s gave %v of %d words, not %d, and differs by word %d, %q:\n%s", format, d.Kind, len(got), len(want), i, want[i], d.Text)
				break
			}
		}
	}
	locked := convert(`pdf:writer_pdf_Export:{"EncryptFile":{"type":"boolean","value":"true"},"DocumentOpenPassword":{"type":"string","value":"secret"}}`)
	if _, err := File("locked.pdf", []byte(locked), Options{}); err != pdf.ErrLocked {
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
	f.Add(pdfWith("/AcroForm<</Fields[]>>", "", pdfPage{scan + "/G Do", annotation("Widget", "/FT/Tx/V(a)") + annotation("FreeText", "/Contents(b)")}))
	f.Fuzz(func(t *testing.T, data string) { checkDocuments(t, "a.pdf", data) })
}
