package office

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"simil/internal/read/archive/archivetest"
)

type files = archivetest.Files

// related returns a part of relations, given each as "id kind target".
func related(lines ...string) string {
	out := "<Relationships>"
	for _, line := range lines {
		f := strings.Fields(line)
		out += fmt.Sprintf(`<Relationship Id=%q Type="http://x/%s" Target=%q/>`, f[0], f[1], f[2])
	}
	return out + "</Relationships>"
}

func run(text string) string { return "<w:r><w:t>" + text + "</w:t></w:r>" }

func para(text string) string { return "<w:p>" + run(text) + "</w:p>" }

func slide(text string) string { return "<p:sp><a:p><a:r><a:t>" + text + "</a:t></a:r></a:p></p:sp>" }

func openDocument(kind, content string) files {
	return files{"mimetype": "application/vnd.oasis.opendocument." + kind, "content.xml": content}
}

const pagePhoto = `<wp:extent cx="5400000" cy="7200000"/><pic:pic/>`

// A sample is the parts of a file, and what it says.
type sample struct {
	parts files
	want  Document
}

func samples(t testing.TB) map[string]sample {
	const cells = "Item\tCost\n=B2*$C$1\n=SUM(Data!B2:B9,LOG10(1))&\"a;b\"\nWhy so\n"
	return map[string]sample{
		"styles": {files{
			"word/styles.xml": `<w:style w:styleId="H"><w:rPr><w:vanish/></w:rPr></w:style><w:style w:styleId="Kin"><w:basedOn w:val="H"/></w:style>
<w:style w:styleId="Ring"><w:basedOn w:val="Ring"/></w:style>`,
			"word/document.xml": `<w:p><w:r><w:rPr><w:rStyle w:val="Kin"/></w:rPr><w:t>no</w:t><w:br/></w:r><w:r><w:rPr><w:rStyle w:val="Ring"/></w:rPr><w:t>a</w:t></w:r></w:p>
<w:p><w:pPr><w:pStyle w:val="H"/></w:pPr>` + run("no") + `<w:r><w:rPr><w:vanish w:val="0"/></w:rPr><w:t>b</w:t></w:r><w:r><w:rPr><w:rStyle w:val="H"/></w:rPr><w:t>c</w:t></w:r></w:p>`,
		}, Document{Format: "docx", Text: "a\nbc\n"}},
		"joins and prompts": {files{"word/document.xml": `<w:p><w:pPr><w:framePr w:dropCap="drop"/></w:pPr>` + run("O") + `</w:p>
<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>` + run("nce ") + "</w:p>" + para("more") +
			`<w:sdt><w:sdtPr><w:showingPlcHdr/></w:sdtPr>` + para("Click here") + "</w:sdt><w:sdt>" + para("typed") + "</w:sdt>" +
			pagePhoto + `<wp:extent cx="900000" cy="900000"/><pic:pic/>`,
		}, Document{Format: "docx", Text: "Once more\ntyped\n", Pictures: 1}},
		"chunks": {files{
			"word/document.xml":            `<w:altChunk r:id="1"/><w:altChunk r:id="2"/><w:altChunk r:id="3"/><w:altChunk r:id="4"/><w:altChunk r:id="5"/><w:altChunk r:id="6"/>`,
			"word/_rels/document.xml.rels": related("1 aFChunk a%20b.html", "2 aFChunk /b.rtf", "3 aFChunk ../c.docx", "4 aFChunk d.mht", "5 aFChunk e.txt", "6 aFChunk gone.html"),
			"word/a b.html":                "<html><body><p>page</p>",
			"b.rtf":                        `{\rtf1 rich}`,
			"c.docx":                       archivetest.Zip(t, files{"word/document.xml": para("inner")}),
			"word/d.mht": "MIME-Version: 1.0\nContent-Type: multipart/related;\n boundary=\"--=b\"\n\n----=b\n" +
				"Content-Type: text/html; charset=iso-8859-2\nContent-Transfer-Encoding: quoted-printable\n\n<p>ku=\n=E6a</p>\n----=b--\n",
			"word/e.txt": "a <b>",
		}, Document{Format: "docx", Text: "page\nrich\ninner\nkuća\na <b>\n", Lost: 1}},
		"live script": {files{
			"matlab/document.xml": para("Why") + `<w:p><w:pPr><w:pStyle w:val="code"/></w:pPr>` + run("<![CDATA[x = 1 < 2;\ny = x]]>") + "</w:p>",
			"matlab/output.xml":   para("y = 1"),
		}, Document{Format: "mlx", Text: "Why\n", Code: "x = 1 < 2;\ny = x\n"}},
		"pptx": {files{
			"ppt/presentation.xml":             `<p:sldId id="256" r:id="b"/><p:sldId id="257" r:id="a"/><p:sldId id="258" r:id="c"/><p14:sldId id="256"/>`,
			"ppt/_rels/presentation.xml.rels":  related("a slide slides/slide1.xml", "b slide slides/slide2.xml", "c slide slides/slide3.xml"),
			"ppt/slides/slide1.xml":            `<p:sp><p:ph type="ftr"/><a:p><a:r><a:t>footer</a:t></a:r></a:p></p:sp><p:pic/>` + slide("last"),
			"ppt/slides/slide2.xml":            slide("first") + `<a:p><a:fld><a:t>1</a:t></a:fld></a:p>`,
			"ppt/slides/slide3.xml":            "<p:pic/>",
			"ppt/slides/_rels/slide2.xml.rels": related("n notesSlide ../n.xml", "d diagramData ../d.xml", "c comments ../c.xml", "l slideLayout ../c.xml"),
			"ppt/n.xml":                        slide("notes"), "ppt/d.xml": slide("diagram"), "ppt/c.xml": slide("not the author's"),
		}, Document{Format: "pptx", Text: "first\ndiagram\nnotes\nlast\n", Slides: 3, Pictures: 1}},
		"odp": {openDocument("presentation-template", `<draw:page><text:p>first</text:p><text:p/><draw:frame presentation:class="footer"><text:p>footer</text:p></draw:frame>
<presentation:notes><text:p>notes</text:p></presentation:notes></draw:page><draw:page><draw:frame><draw:image><text:p/></draw:image></draw:frame></draw:page>`),
			Document{Format: "odp", Text: "first\nnotes\n", Slides: 2, Pictures: 1}},
		"odt": {openDocument("text", `<style:style style:name="T"><style:text-properties text:display="none"/></style:style>
<text:p>a<text:span text:style-name="T">no</text:span>b<draw:frame svg:width="6in" svg:height="20cm"><draw:image/></draw:frame></text:p>`),
			Document{Format: "odt", Text: "ab\n", Pictures: 1}},
		"xlsx": {files{
			"xl/workbook.xml":            `<sheet sheetId="1" r:id="a"/>`,
			"xl/_rels/workbook.xml.rels": related("a worksheet s.xml"),
			"xl/sharedStrings.xml":       `<si><t>Unused</t></si><si><r><t>It</t></r><r><t>em</t></r><rPh><t>no</t></rPh></si>`,
			"xl/s.xml": `<row r="1"><c r="A1" t="s"><v>1</v></c><c r="B1" t="inlineStr"><is><t>Cost</t></is></c><c r="C1"><v>7</v></c></row>
<row r="2"><c r="C2"><f t="shared" si="0">B2*$C$1</f><v>1</v></c></row><row><c r="C3" t="str"><f t="shared" si="0"/><v>result</v></c></row>
<row r="4"><c/><c/><c><f>B4*$C$1</f></c><c><f>_xlfn.SUM(Data!B2:B9,LOG10(1))&amp;"a;b"</f></c></row>`,
			"xl/_rels/s.xml.rels": related("d drawing d.xml"),
			"xl/d.xml":            slide("Why so"),
		}, Document{Format: "xlsx", Text: cells, Formulas: 2}},
		"ods": {openDocument("spreadsheet", `<table:table><table:table-row><table:table-cell office:value-type="string"><text:p>Item</text:p></table:table-cell>
<table:table-cell><office:annotation><text:p>marker</text:p></office:annotation><text:p>Cost</text:p></table:table-cell><table:table-cell office:value-type="float"><text:p>7</text:p></table:table-cell></table:table-row>
<table:table-row><table:table-cell/><table:table-cell/><table:table-cell table:formula="of:=[.B2]*[.$C$1]"><text:p>1</text:p></table:table-cell></table:table-row>
<table:table-row table:number-rows-repeated="1000000"/><table:table-row><table:table-cell table:number-columns-repeated="2"/><table:table-cell table:formula="of:=[.B1000003]*[.$C$1]"/>
<table:table-cell table:formula='of:=SUM([$Data.B2:.B9];LOG10(1))&amp;"a;b"'/></table:table-row><table:shapes><text:p>Why so</text:p></table:shapes><table:table-row/></table:table>`),
			Document{Format: "ods", Text: cells, Formulas: 2}},
	}
}

func TestFormats(t *testing.T) {
	for name, s := range samples(t) {
		if got, err := Read([]byte(archivetest.Zip(t, s.parts)), 1<<20); err != nil || got != s.want {
			t.Errorf("%s: %v\n got %#v\nwant %#v", name, err, got, s.want)
		}
	}
}

func TestTheLimitCountsAllThatIsUnpacked(t *testing.T) {
	inner := files{"word/document.xml": para(strings.Repeat("a", 3000))}
	for uses, want := range map[int]error{1: nil, 5: ErrTooLarge} {
		data := archivetest.Zip(t, files{
			"word/document.xml":            strings.Repeat(`<w:altChunk r:id="1"/>`, uses),
			"word/_rels/document.xml.rels": related("1 aFChunk a.docx"),
			"word/a.docx":                  archivetest.Zip(t, inner),
		})
		if _, err := Read([]byte(data), 10_000); !errors.Is(err, want) {
			t.Errorf("a part used %d times: got %v, want %v", uses, err, want)
		}
	}
}

// fuzzParts replaces one part at a time of the named samples.
func fuzzParts(f *testing.F, names ...string) {
	all := samples(f)
	for i, name := range names {
		for part, content := range all[name].parts {
			f.Add(uint8(i), part, content)
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, part, content string) {
		parts := all[names[int(which)%len(names)]].parts
		if _, ok := parts[part]; !ok {
			return
		}
		doc, _ := Read([]byte(archivetest.Zip(t, parts.With(files{part: content}))), 1<<20)
		if text := doc.Text + doc.Code; !utf8.ValidString(text) || strings.Contains(text, "\r") {
			t.Errorf("not in normal form: %q", text)
		}
	})
}

func FuzzWord(f *testing.F) {
	fuzzParts(f, "styles", "joins and prompts", "chunks", "live script", "odt")
}

func FuzzSlides(f *testing.F) { fuzzParts(f, "pptx", "odp") }

func FuzzSheets(f *testing.F) { fuzzParts(f, "xlsx", "ods") }
