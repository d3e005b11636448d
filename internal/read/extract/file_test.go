package extract

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"simil/internal/read/archive/archivetest"
	"simil/internal/read/document"
)

const (
	cSample      = "#include <stdio.h>\n\n/* Adds up the numbers that the user types, and then prints their sum. */\nint main(void) {\n\tint n, sum = 0;\n\twhile (scanf(\"%d\", &n) == 1)\n\t\tsum += n;\n\tprintf(\"The sum of all of them is %d\\n\", sum);\n}\n"
	pythonSample = "import sys\n\ndef total(lines):\n    # Add up all of the numbers that were typed\n    result = 0\n    for line in lines:\n        if not line:\n            continue\n        result += int(line)\n    return result\n\nprint(total(sys.stdin))\n"
	javaSample   = "import java.util.Scanner;\npublic class Sum {\n  public static void main(String[] args) {\n    System.out.println(new Scanner(System.in).nextInt());\n  }\n}\n"
	proseSample  = "Rivers shape the towns that grow beside them (and not always kindly).\nA ford becomes a bridge; the bridge becomes a market, and the market a city.\n"
)

func readOne(t *testing.T, path, data string, opts Options) document.Document {
	t.Helper()
	docs, err := File(path, []byte(data), opts)
	if err != nil || len(docs) != 1 {
		t.Fatalf("%s: %d documents, %v", path, len(docs), err)
	}
	return docs[0]
}

func spaced(text string) string { return strings.Join(strings.Fields(text), " ") }

func TestKindAndLanguage(t *testing.T) {
	site := `<!DOCTYPE html><html><head><link rel="stylesheet" href="a.css"></head><body><nav class="top"><a href="#">Home</a></nav></body></html>`
	for _, c := range []struct{ path, data, language, want string }{
		{"a.c", cSample, "", "code c"},
		{"A.C", cSample, "", "code c"},
		{"a.PY", "", "", "code python"},
		{"a.h", "namespace a {\nclass B {};\n}", "", "code cpp"},
		{"a.m", "x = 1;", "", "code matlab"},
		{"a.pl", "p(X) :- q(X).", "", "code prolog"},
		{"a.lua", "x = 1", "", "code lua"},
		{"a.java.txt", "", "", "code java"},
		{"a.c.gz", archivetest.Gzip(t, cSample), "", "code c"},
		{"run", "#!/usr/bin/env python3.11\nx\n", "", "code python"},
		{"a.txt", cSample, "", "code c"},
		{"a.txt", "#include <iostream>\nint main() { std::cout << 1; }\n", "", "code cpp"},
		{"a.txt", pythonSample, "", "code python"},
		{"a.txt", "def f(x):  # give back the number that is one more than the one given\n    return x + 1  # and that is all there is to it\n", "", "code python"},
		{"Sum", javaSample, "", "code java"},
		{"a.txt", proseSample, "", "prose "},
		{"a.txt", proseSample + "int main() {\n printf(\"a\");\n}\n" + proseSample, "", "prose "},
		{"a.docx", proseSample, "", "prose "},
		{"a.txt", "1 2 3\n4 5 6\n", "", "bytes "},
		{"a.fasta", ">a\n" + strings.Repeat(strings.Repeat("ACGT", 15)+"\n", 9), "", "bytes dna"},
		{"a.csv", "name,town\nann,york\n", "", "bytes "},
		{"a.bin", "\x00\x01\x02\x03\x04\xff", "c", "bytes "},
		{"a.html", site, "", "code html"},
		{"a.html", site, "text", "prose "},
		{"a.html", "<html><body><p>" + proseSample + "</p></body></html>", "", "prose "},
		{"a.html", "<html><body><p>" + proseSample + "</p></body></html>", "html", "code html"},
		{"a.html", `<p dir="ltr" style="text-align: left;"><span>Yes.</span></p>`, "", "prose "},
		{"a.c", cSample, "C++", "code cpp"},
		{"a.txt", proseSample, "py", "code python"},
		{"a.c", cSample, "text", "prose "},
	} {
		d := readOne(t, c.path, c.data, Options{Language: c.language})
		if got := fmt.Sprint(d.Kind, " ", d.Language); got != c.want {
			t.Errorf("%s %.30q with language %q: got %s, want %s", c.path, c.data, c.language, got, c.want)
		}
	}
}

func TestRawLeavesEverythingAlone(t *testing.T) {
	for _, data := range []string{"\xef\xbb\xbfa\r\n", "%PDF-1.4 broken", "\x89PNG\r\n"} {
		if d := readOne(t, "a.c", data, Options{Raw: true}); d.Kind != document.Bytes || d.Text != data || d.IsText() {
			t.Errorf("%q became %+v", data, d)
		}
	}
}

func TestMarkupGivesItsWordsOnTheirLines(t *testing.T) {
	for _, c := range []struct{ path, data, want string }{
		{"a.md", "---\ntitle: x\n---\n# Café\n\n- A **bold** [link](http://x.org/a) &amp; snake_case _word_\n> un<b>broken</b> <!-- no\nmore -->end\n\n[1]: http://x.org\n",
			"|||Café||A bold link & snake_case word|unbroken|end|||"},
		{"a.html", "<html><head><title>No</title><style>p {\n}</style></head>\n<body><h1>Caf&eacute;</h1><p>un<b>broken</b> hy&shy;phen, said the first of them<!-- no\n--></p><p>and then nothing else was said by anyone in that whole long afternoon<br>at all</p>",
			"||Café unbroken hyphen, said the first of them|and then nothing else was said by anyone in that whole long afternoon at all"},
		{"a.html", "<meta charset=\"iso-8859-2\"><p>ku\xe6a</p>", "kuća|"},
		{"a.tex", "\\documentclass{article}\n\\usepackage{x}\n\\begin{document}\n\\section*{Caf\\'e}\\label{a} % no\nStra\\ss e, \\v{c}aj, na\\\"{\\i}ve: 5\\% is ``un\\emph{broken}''~\\cite[p.~1]{b}\n\\begin{itemize}\\item hy\\-phen\\end{itemize}\n\\end{document}\nno",
			`|||Café|Straße, čaj, naïve: 5% is "unbroken"|hyphen|`},
		{"a.rtf", `{\rtf1\ansi\ansicpg1250{\fonttbl{\f0 Times;}}{\*\generator x}{\header no}\f0 ku\'e6a un{\b broken}\par \u233?t\u233\'3f \{a\}}`, "kuća unbroken|été {a}"},
	} {
		var lines []string
		for line := range strings.SplitSeq(readOne(t, c.path, c.data, Options{}).Text, "\n") {
			lines = append(lines, spaced(line))
		}
		if got := strings.Join(lines, "|"); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.path, got, c.want)
		}
	}
}

const notebookSample = `{"nbformat": 4, "metadata": {"kernelspec": {"language": "python"}}, "cells": [
 {"cell_type": "markdown", "source": ["# Title\n", "Some *words*."], "attachments": {"a.png": {"image/png": "AAAA"}}},
 {"cell_type": "code", "source": ["%matplotlib inline\r\n", "x = 7 % 2"], "outputs": [{"text": ["output"]}]},
 {"cell_type": "code", "source": []},
 {"cell_type": "code", "source": "!pip install y\nprint(x)\n"}]}`

func TestNotebooks(t *testing.T) {
	for _, c := range []struct{ path, data, want string }{
		{"a.ipynb", notebookSample, `python "# %matplotlib inline\nx = 7 % 2\n\n# !pip install y\nprint(x)\n"; "Title\nSome words.\n";`},
		{"a.ipynb.txt", `{"nbformat": 4, "metadata": {"language_info": {"name": "R"}}, "cells": [{"cell_type": "code", "source": "x"}]}`, `r "x\n";`},
		{"v3.ipynb", `{"metadata": {"kernelspec": "odd"}, "worksheets": [{"cells": [{"cell_type": "code", "input": ["x"]}]}]}`, `python "x\n";`},
		{"new.ipynb", `{"cells": []}`, `python "";`},
		{"a.py", "get_ipython().system('ls')\nx = 1\n", `python "# get_ipython().system('ls')\nx = 1\n";`},
		{"a.Rmd", "Words.\n```{r setup}\nx <- 1\n```\nMore.\n", `r "\n\nx <- 1\n\n\n"; "Words.\n\n\n\nMore.\n";`},
	} {
		docs, err := File(c.path, []byte(c.data), Options{})
		got := ""
		for _, d := range docs {
			got += fmt.Sprintf("%s %q;", d.Language, d.Text)
		}
		if err != nil || got != c.want {
			t.Errorf("%s: %v\n got %s\nwant %s", c.path, err, got, c.want)
		}
	}
}

const (
	wordSample = `<?xml version="1.0" encoding="UTF-8"?><w:document><w:body>
<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>un</w:t></w:r><w:r><w:rPr><w:vanish/></w:rPr><w:t>hidden</w:t></w:r>
<w:r><w:rPr><w:vanish w:val="0"/></w:rPr><w:t>bro</w:t><w:softHyphen/><w:t>ken</w:t><w:tab/></w:r>
<w:del><w:r><w:delText>deleted</w:delText></w:r></w:del><w:moveFrom><w:r><w:t>moved</w:t></w:r></w:moveFrom>
<w:ins><w:r><w:t>well</w:t><w:noBreakHyphen/><w:t>known</w:t><w:instrText>PAGE</w:instrText></w:r></w:ins></w:p>
<w:p><mc:AlternateContent><mc:Choice><w:r><w:t>box &amp; all</w:t></w:r></mc:Choice><mc:Fallback><w:r><w:t>box</w:t></w:r></mc:Fallback></mc:AlternateContent></w:p>
</w:body></w:document>`
	writerSample = `<office:document-content><office:body><office:text>
<text:tracked-changes><text:p>deleted</text:p></text:tracked-changes>
<text:h>un<text:span>broken</text:span><text:s text:c="2"/>word<text:note><text:note-citation>1</text:note-citation><text:note-body><text:p>note</text:p></text:note-body></text:note>s</text:h>
<text:p>end<office:annotation><text:p>comment</text:p></office:annotation></text:p></office:text></office:body></office:document-content>`
)

func docxOf(t testing.TB, body string) string {
	return archivetest.Zip(t, archivetest.Files{
		"_rels/.rels":        `<Relationships><Relationship Type="http://x/officeDocument" Target="/word/document2.xml"/></Relationships>`,
		"word/document2.xml": body,
		"word/header1.xml":   `<w:hdr><w:p><w:r><w:t>header</w:t></w:r></w:p></w:hdr>`,
		"word/footnotes.xml": `<w:footnotes><w:footnote w:type="separator"><w:p/></w:footnote><w:footnote><w:p><w:r><w:t>note</w:t></w:r></w:p></w:footnote></w:footnotes>`,
	})
}

func odtOf(t testing.TB, body, manifest string) string {
	return archivetest.Zip(t, archivetest.Files{"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": body, "META-INF/manifest.xml": manifest})
}

func TestOfficeDocuments(t *testing.T) {
	if got := readOne(t, "misnamed.doc", docxOf(t, wordSample), Options{}).Text; got != "unbroken\twell-known\nbox & all\nnote\n" {
		t.Errorf("docx: %q", got)
	}
	if got := readOne(t, "a.odt", odtOf(t, writerSample, ""), Options{}).Text; got != "unbroken  words\nend\nnote\n" {
		t.Errorf("odt: %q", got)
	}
}

func TestUnreadableFilesSayWhy(t *testing.T) {
	const compound = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
	for _, c := range []struct{ path, data, want string }{
		{"a.docx", docxOf(t, wordSample)[:300], "damaged"},
		{"a.docx", docxOf(t, wordSample[:300]), "damaged"},
		{"a.docx", docxOf(t, strings.Repeat("<a/>", 2000)), "--max-file-size"},
		{"a.docx", compound + "E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00", "password"},
		{"a.doc", compound, "save it as docx"},
		{"a.xls", compound, "save it as xlsx"},
		{"a.ggb", archivetest.Zip(t, archivetest.Files{"geogebra.xml": "<a/>"}), "a zipped format that simil does not understand"},
		{"a.sb2", archivetest.Zip(t, archivetest.Files{"project.json": `{"objName": "Stage"}`}), "does not understand"},
		{"a.odg", archivetest.Zip(t, archivetest.Files{"mimetype": "application/vnd.oasis.opendocument.graphics"}), "does not understand"},
		{"a.sb3", archivetest.Zip(t, archivetest.Files{"project.json": `{"targets": [`}), "damaged"},
		{"a.xlsx", archivetest.Zip(t, archivetest.Files{"xl/workbook.xml": "<workbook/>"}), "no formulas or text"},
		{"a.odt", odtOf(t, "noise", "<manifest:encryption-data/>"), "password"},
		{"a.pdf", "\x00\x01\x02\x03\x04", "damaged"},
		{"a.ipynb", notebookSample[:99], "damaged"},
		{"a.c", "\x7fELF\x02\x01\x01\x00\x00\x00\x03", "not text"},
		{"a.txt.gz", archivetest.Gzip(t, strings.Repeat("a", 5000)), "--max-file-size"},
		{"a.png", "\x89PNG\r\n\x1a\n", "picture"},
	} {
		if _, err := File(c.path, []byte(c.data), Options{FileSize: 4096}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.path, err, c.want)
		}
	}
}

func checkDocuments(t *testing.T, path, data string) {
	docs, err := File(path, []byte(data), Options{FileSize: 1 << 20})
	if (err == nil) != (len(docs) > 0) {
		t.Fatalf("%d documents and error %v", len(docs), err)
	}
	for _, d := range docs {
		if d.IsText() && (!utf8.ValidString(d.Text) || strings.Contains(d.Text, "\r") || norm.NFC.String(d.Text) != d.Text) {
			t.Errorf("%s is not in normal form: %q", path, d.Text)
		}
	}
}

func FuzzNotebook(f *testing.F) {
	f.Add(notebookSample)
	f.Add("a\n```{r}\nx\n```\n")
	f.Fuzz(func(t *testing.T, data string) {
		checkDocuments(t, "a.ipynb", data)
		checkDocuments(t, "a.Rmd", data)
	})
}

func FuzzMarkup(f *testing.F) {
	for _, seed := range []string{cSample, "# a [b](c) <!-- d", `<html><script>a</script><p>&eacute;`, `\begin{document}\'{e}\cite[a]{b}`, `{\rtf1\u233?\'e9{\*\a}}`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		if !strings.HasPrefix(data, "%PDF-") {
			for _, path := range []string{"a.md", "a.html", "a.tex", "a.txt"} {
				checkDocuments(t, path, data)
			}
		}
	})
}

func FuzzOffice(f *testing.F) {
	f.Add(wordSample)
	f.Add(writerSample)
	f.Fuzz(func(t *testing.T, body string) {
		checkDocuments(t, "a.docx", docxOf(t, body))
		checkDocuments(t, "a.odt", odtOf(t, body, ""))
	})
}

// BenchmarkRepeats reads each unit repeated to two lengths. A reader that is
// linear has the same speed at both.
func BenchmarkRepeats(b *testing.B) {
	for _, c := range []struct{ path, start, unit string }{
		{"a.md", "", "](<a "}, {"a.md", "", "> "}, {"a.md", "", "*a **b "}, {"a.md", "", "[a]: b\n"}, {"a.tex", "", `\verb|`}, {"a.tex", "", `\iffalse`},
		{"a.html", "<p>", " <br>"}, {"a.html", "", "<div a="}, {"a.html", "", "<b>x"}, {"a.tex", "", `\cite{`},
		{"a.tex", "", `\begin{verbatim}`}, {"a.rtf", `{\rtf`, `\'e9\u9 {`}, {"a.txt", "", "e\u0301\u0301"}, {"a.txt", "", "\xe9"}, {"a.c", "", "\r"},
	} {
		for _, size := range []int{200_000, 2_000_000} {
			data := []byte(c.start + strings.Repeat(c.unit, size/len(c.unit)))
			b.Run(fmt.Sprintf("%s/%q/%d", c.path, c.unit, size), func(b *testing.B) {
				b.SetBytes(int64(len(data)))
				for b.Loop() {
					if _, err := File(c.path, data, Options{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func TestADocumentOfPhotographsIsNotJudgedByItsCover(t *testing.T) {
	const photo = `<wp:extent cx="5400000" cy="7200000"/><pic:pic/>`
	withPhoto := func(text string) string { return docxOf(t, "<w:p><w:r><w:t>"+text+"</w:t></w:r></w:p>"+photo) }
	if _, err := File("a.docx", []byte(withPhoto(proseSample)), Options{}); err == nil || !strings.Contains(err.Error(), "cover sheet") {
		t.Errorf("a cover: %v", err)
	}
	if got := readOne(t, "a.docx", withPhoto(strings.Repeat(proseSample, 20)), Options{}).Unread; got != "1 picture fills much of a page" {
		t.Errorf("an essay: %q", got)
	}
}
