package markup

import (
	"strings"
	"testing"
	"unicode/utf8"
)

// check compares lines, with | between them and their blanks made single.
func check(t *testing.T, read func(string) string, cases map[string]string) {
	t.Helper()
	for source, want := range cases {
		var lines []string
		for line := range strings.SplitSeq(read(source), "\n") {
			lines = append(lines, strings.Join(strings.Fields(line), " "))
		}
		if got := strings.Join(lines, "|"); got != want {
			t.Errorf("%s\n got %s\nwant %s", source, got, want)
		}
	}
}

func TestMarkdown(t *testing.T) {
	check(t, Markdown, map[string]string{
		"2 * 3 < 7 and a[i] > b_c":                               "2 * 3 < 7 and a[i] > b_c",
		"[Ann]: she said that it was so":                         "[Ann]: she said that it was so",
		"a [b](http://x/(y)_z \"t\") [c][r]\n\n[r]: http://x\nd": "a b c|||d",
		"Title\n=====\n1. one\n   > two\n- [x] ~~three~~":        "Title||one|two|three",
		"````\n```\n*a* <b>\n````\n`<i>*b*`\n\n    c_d_":         "|```|*a* <b>||<i>*b*||c_d_",
		"|a|b|\n|-|-|\n|c|d|\n\n<http://x.org> e<br>f":           "a b||c d||http://x.org e f",
		"<div>\n<p>a</p><!-- b\n-->\n</div>\n\nc `d\ne` f\ng":    "|a||||c d e|f|g",
	})
	if tangle := strings.Repeat("> ", 1<<20) + "a"; Markdown(tangle) != tangle {
		t.Error("a million nested quotations were parsed")
	}
}

func TestLaTeX(t *testing.T) {
	check(t, LaTeX, map[string]string{
		"% \\begin{document}\n\\usepackage{a}b\n\\begin {document}c\n% \\end{document}\nd\\end{document}e": "||c||d",
		`a \url{http://x/%20~b} c \href{http://x/%20}{d} e`:                                                "a http://x/%20~b c d e",
		`a \verb|%\end{document}| b \lstinline[c]{d{%}} \mintinline{c}!e%! f`:                              `a %\end{document} b d{%} e% f`,
		"a\n\\begin{verbatim}[1] % ''\n\\begin{document}\\end{document}\n\\end{verbatim}b":                 `a|[1] % ''|\begin{document}\end{document}|b`,
		"a \\iffalse b \\ifx c \\fi\n% \\fi\nd \\fi e\\\\% f\n\\cite{g, % }\nh}i":                          "a||e||i",
	})
}

func TestRTF(t *testing.T) {
	const fonts = `{\rtf1\ansi\ansicpg1252\deff1{\fonttbl{\f0\fcharset0 A;}{\f1\fcharset204{\*\panose 00}B;}{\f2\fcharset128 C;}{\f3\fcharset222 D;}}`
	check(t, RTF, map[string]string{
		fonts + `\'e4\'e0 {\f0 \'e9}\'e4 \f2\'82\'a0\'83\\ \f3\'a1 \plain\'e4}`: "да éд あソ ก д",
		fonts + `\f0\hich\af0\dbch\af2 \'82\'a0\loch\f0\'e9}`:                   "あé",
		`{\rtf1\mac caf\'8e}`:                                                                                           "café",
		`{\rtf1 a{\deleted b}\v c\v0 d\deleted e\plain f}`:                                                              "adf",
		`{\rtf1{\uc2\u233 xx}\u233 xa{\upr{b}{\*\ud{\u263?}}}}`:                                                         "ééać",
		`{\rtf1 a{\shp{\*\shpinst{\sp{\sn b}{\sv 1}}{\shptxt c\par}}{\shprslt{\*\do{\dptxbxtext c}}}}d}`:                "a|c|d",
		`{\rtf1 a\nestcell b\nestcell{\*\nesttableprops\trowd\nestrow}{\nonesttables\par}c\cell d\cell\row}`:            "a b|c d|",
		`{\rtf1 a{\*\footnote b}{\*\annotation c} {\field{\fldinst HYPERLINK}{\fldrslt d}}{\*\unknown{\shptxt e}}\par}`: "a d|b|",
	})
}

func TestHTMLKeepsTheLinesThatItShows(t *testing.T) {
	const want = "if a < b:\n    go()\n\nstop()"
	for _, source := range []string{
		"<p>if a &lt; b:<br>&nbsp; &nbsp; go()<br />\n<br>stop()</p>",
		"<p>if a &lt; b:</p>\n<p>&nbsp; &nbsp; go()</p>\n<p></p>\n<p>stop()</p>",
		"<p>if a &lt;\n b:</p><p>&nbsp; &nbsp; go()<br></p><p><br></p><p>stop()<span style='display: none'>x<span>y</span>z</span></p>",
		"<div><div><span>if</span> a &lt; b:</div><div><span>    go</span>()</div><br><div>stop()</div></div>",
		"<pre><code>if a &lt; b:\n    go()\n\nstop()</code></pre>",
		"if a &lt; b:\n    go()\n\nstop()",
	} {
		if got := strings.TrimSpace(HTML(source).Shown); got != want {
			t.Errorf("%q gave %q", source, got)
		}
	}
}

const (
	moodlePage = `<!DOCTYPE html><html><head><meta charset="UTF-8"></head><body><h1>Mine</h1></body></html>`
	canvasPage = `<!DOCTYPE html><html><head><meta http-equiv="Content-Type" content="text/html" /><title>Q &amp; A: Ann</title></head>
<body><h1>Q &amp; A: Ann</h1> <div style="width: 600px; margin: 20px auto;"> <h1>Mine</h1></div></body></html>`
)

func TestTypedAnswers(t *testing.T) {
	check(t, func(page string) string {
		if answer, ok := TypedAnswer(page); ok {
			return HTML(answer).Shown
		}
		return "a web page"
	}, map[string]string{
		moodlePage: "Mine|",
		canvasPage: "Mine|",
		"<!DOCTYPE html><html><body>Mine</body></html>":                      "Mine",
		strings.Replace(moodlePage, "</head>", "<title>A</title></head>", 1): "a web page",
		strings.Replace(moodlePage, "</body>", "<script></script>", 1):       "a web page",
		strings.Replace(canvasPage, "<title>Q", "<title>Home", 1):            "a web page",
	})
}

// fuzz checks that a reader gives text, and if it is lined, none below the
// last line of its source.
func fuzz(f *testing.F, read func(string) string, lined bool, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		text := read(source)
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			t.Errorf("not in normal form: %q", text)
		}
		// An entity or a rarer line end may add a line.
		if lined && !strings.ContainsAny(source, "&\r\u2028\u2029") && utf8.ValidString(source) && strings.Count(text, "\n") > strings.Count(source, "\n") {
			t.Errorf("%q has more lines than its source", text)
		}
	})
}

func FuzzMarkdown(f *testing.F) {
	fuzz(f, Markdown, true, "---\na: b\n---\n# a *b* `c`\n\n|a|b|\n|-|-|\n|c|d|\n\n> <div>\n> a\n\n```\nb\n```\n- [a](b) <http://c>")
}

func FuzzLaTeX(f *testing.F) {
	fuzz(f, LaTeX, true, "\\documentclass{a}\\begin{document}\\'e\\verb|a|\\url{b}\\iffalse\n\\fi\\cite[a]{b%\n}\\begin{verbatim}\n\\end{verbatim}")
}

func FuzzRTF(f *testing.F) {
	fuzz(f, RTF, false, `{\rtf1{\fonttbl{\f0\fcharset128 A;}}\f0\'82\'a0\u233?{\*\footnote a}{\deleted b}{\upr{a}{\*\ud b}}\bin1 x}`)
}

func FuzzTypedAnswer(f *testing.F) {
	fuzz(f, func(page string) string {
		answer, _ := TypedAnswer(page)
		return HTML(page).Shown + HTML(answer).Shown
	}, false, moodlePage, canvasPage, "<pre>a\n</pre><p></p><br>")
}
