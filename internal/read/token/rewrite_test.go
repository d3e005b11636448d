package token

import (
	"slices"
	"testing"
)

func TestRewordingsThatGiveTheSameSymbols(t *testing.T) {
	inC := func(body string) string { return "int main() { int n, s; scanf(\"%d\", &n); " + body + " f(n, s); }" }
	inPython := func(body string) string { return "def main():\n n, s = read()\n " + body + "\n f(n, s)\nmain()\n" }
	for _, c := range []struct{ name, language, plain, reworded, other string }{
		{"temporary", "c", inC("g(n * n + 1);"), inC("int t = n * n + 1; g(t);"), inC("int t = n * n + 1; g(t); g(t);")},
		{"temporaries", "java", inC("g(h(n) + 1);"), inC("List<A> t = h(n); int u = t + 1; g(u);"), inC("int u = h(n); u++; g(u);")},
		{"temporary", "python", inPython("g(n * n + 1)"), inPython("t = n * n + 1\n g(t)"), inPython("t = n * n + 1\n g(t, t)")},
		{"macro", "c", inC("g(100); s = n % 100;"), "#define MOST 100\n" + inC("g(MOST); s = n % MOST;"), "#define MOST 99\n" + inC("g(MOST); s = n % MOST;")},
		{"keywords behind macros", "c", inC("while (n) { g(n--); }"), "#define W while\n#define LOOP W\n#define B {\n#define E \\\n }\n#define NOTHING\n" + inC("LOOP (n) B NOTHING g(n--); E"), "#define LOOP if\n" + inC("LOOP (n) { g(n--); }")},
		{"macros with arguments", "cpp", inC("if (g(n, 1)) h(s);"), "#define WHEN(c, x) if (c) x\n#define n n\n" + inC("WHEN(g(n, 1), h(s));"), "#define WHEN(c, x) if (x) c\n" + inC("WHEN(g(n, 1), h(s));")},
		{"constant", "java", inC(`g("a", "a");`), inC("g(K.A, K.A);") + ` class K { static final String A = "a"; }`, inC("g(K.A, K.A); K.A = n;") + ` class K { static String A = "a"; }`},
		{"negation", "c", inC("if (g(n)) s = 1; else { h(); k(); }"), inC("if (!g(n)) { h(); k(); } else s = 1;"), inC("if (g(n)) { h(); k(); } else s = 1;")},
		{"inversion", "c", inC("if (n < 3) g(); else h(s);"), inC("if (n >= 3) h(s); else g();"), inC("if (n >= 3) g(); else h(s);")},
		{"negated comparison", "c", inC("if (n != 3) g();"), inC("if (!(n == 3)) g();"), inC("if (n == 3) g();")},
		{"flag", "java", inC("if (g(n)) h(); else k(s);"), inC("boolean t = !g(n); if (t) k(s); else h();"), inC("if (!g(n)) h();")},
		{"inversion", "python", inPython("if n == 3:\n  g()\n else:\n  h(s)\n  k(1)"), inPython("if not n == 3:\n  h(s)\n  k(1)\n else:\n  g()"), inPython("if n == 3:\n  h(s)\n  k(1)\n else:\n  g()")},
		{"inversion", "go", "func main() {\nif n < 3 {\ng()\n} else {\nh(s)\n}\n}", "func main() {\nif n >= 3 {\nh(s)\n} else {\ng()\n}\n}", "func main() {\nif n >= 3 {\ng()\n}\n}"},
		{"while", "c", inC("for (int i = 0; i < n; i++) s += i;"), inC("int i = 0; while (i < n) { s = s + i; i += 1; }"), inC("int i = 0; while (i < n) { s += i; }")},
		{"while", "python", inPython("for i in range(n):\n  s += i"), inPython("i = 0\n while i < n:\n  s += i\n  i += 1"), inPython("i = 1\n while i < n:\n  s += i\n  i += 1")},
		{"step", "c", inC("s++;"), inC("++s;"), inC("--s;")},
		{"swap", "c", inC("s = s * 2 - 1; n %= 7;"), inC("n %= 7; s = s * 2 - 1;"), inC("n %= 7; s = n * 2 - 1;")},
		{"prototypes", "cpp", inC("g(n);"), inC("Pupil &Find(int id); void Next(); char c('a'); Pupil *p; g(n);"), inC("Find(n); g(n);")},
	} {
		used := func(text string) []uint16 {
			s := read(code(c.language, text))
			return s.Symbols[:s.Used]
		}
		if got, want := used(c.reworded), used(c.plain); !slices.Equal(got, want) {
			t.Errorf("%s in %s:\n%v, want\n%v", c.name, c.language, got, want)
		}
		if slices.Equal(used(c.other), used(c.plain)) {
			t.Errorf("%s in %s: another program gave the same symbols", c.name, c.language)
		}
	}
}
