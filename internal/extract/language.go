package extract

import (
	"fmt"
	"path"
	"strings"
	"sync"
)

// languageTable gives each language's name, then its extensions and the other
// words that name it. The first eighteen are the scanner's own; the rest are
// named as chroma names its lexers. Chroma's own table is not consulted: it
// is slow, and it claims extensions that a class more likely uses for data.
const languageTable = `c: c h
cpp: cpp cc cxx c++ cp hpp hh hxx h++ tpp ipp inl ino cu cuh
java: java pde
csharp: cs csx c#
python: py pyw pyi py3 python2 python3 ipython ipython3
javascript: js mjs cjs jsx node nodejs
typescript: ts tsx mts cts
go: go golang
rust: rs
kotlin: kt kts
swift: swift
php: php php3 php4 php5 phtml
ruby: rb rake
r: r rscript
matlab: m octave
sql: sql ddl pgsql plsql
haskell: hs runhaskell
pascal: pas pp dpr lpr delphi
ada: adb ads ada
agda: agda
awk: awk gawk
bash: sh bash zsh ksh dash shell
batchfile: bat cmd
clojure: clj cljs cljc
cobol: cob cbl
coffeescript: coffee
common lisp: lisp lsp
coq:
crystal: cr
css: css
cython: pyx pxd
d:
dart: dart
elixir: ex exs
elm: elm
emacslisp: el
erlang: erl hrl
fortran: f90 f95 f03 f08
fortranfixed: f for f77
fsharp: fs fsx fsi f#
gas: s
gdscript: gd
glsl: glsl vert frag
groovy: groovy
haxe: hx
hlsl: hlsl
html:
idris: idr
julia: jl
lean4: lean
llvm: ll
lua: lua
mathematica: wl wls
nasm: asm nasm assembly
nim: nim
objective-c: mm objc
ocaml: ml mli mll mly
odin: odin
openscad: scad
perl: pl pm
powershell: ps1 psm1
prolog: prolog swipl
promela: pml
qbasic: bas
racket: rkt
sas: sas
sass: sass
scala: scala sc
scheme: scm ss
scilab: sci sce
scss: scss less
smalltalk: st
solidity: sol
standard ml: sml
svelte: svelte
systemverilog: sv svh
tcl: tcl tclsh
terraform: tf
vala: vala
vb.net: vb vba vbs
verilog: v
vhdl: vhd vhdl
vue: vue
zig: zig`

// languageIndex finds a language by its name or by any other word for it.
type languageIndex struct{ byName, byWord map[string]string }

var languages = sync.OnceValue(func() languageIndex {
	index := languageIndex{make(map[string]string, 80), make(map[string]string, 200)}
	for line := range strings.Lines(languageTable) {
		name, words, _ := strings.Cut(line, ":")
		index.byName[name] = name
		for word := range strings.FieldsSeq(words) {
			index.byWord[word] = name
		}
	}
	return index
})

// proseLanguage is the value of Options.Language that reads all text as prose.
const proseLanguage = "text"

// languageNamed returns the language that a word names, or "".
func languageNamed(word string) string {
	word = strings.ToLower(word)
	switch word {
	case proseLanguage, "prose", "txt", "plain", "plaintext":
		return proseLanguage
	}
	if name, ok := languages().byName[word]; ok {
		return name
	}
	return languages().byWord[word]
}

func unknownLanguage(word string) error {
	var names []string
	for line := range strings.Lines(languageTable) {
		name, _, _ := strings.Cut(line, ":")
		names = append(names, name)
	}
	return fmt.Errorf("unknown language %q: use %s for prose, or one of %s", word, proseLanguage, strings.Join(names, ", "))
}

// extension returns a file's extension in lower case, without its dot. In
// "main.c.txt", as Notepad and mail filters leave it, that is "c".
func extension(file string) string {
	ext := strings.ToLower(strings.TrimPrefix(path.Ext(file), "."))
	if ext == "txt" {
		inner := strings.ToLower(strings.TrimPrefix(path.Ext(file[:len(file)-len(".txt")]), "."))
		if languages().byWord[inner] != "" {
			return inner
		}
	}
	return strings.TrimSpace(ext)
}

// languageOf returns the language that an extension stands for, or "". The
// text settles the extensions that several languages use.
func languageOf(ext, text string) string {
	has := func(marks ...string) bool {
		for _, mark := range marks {
			if strings.Contains(text, mark) {
				return true
			}
		}
		return false
	}
	switch {
	case ext == "h" && has("\nclass ", "std::", "\nnamespace ", "using namespace", "\ntemplate", "public:"):
		return "cpp"
	case (ext == "h" || ext == "m") && has("\n@interface", "\n@implementation", "#import "):
		return "objective-c"
	case ext == "pl" && has(":-") && !has("my $", "use strict"):
		return "prolog"
	case ext == "v" && has("Qed.", "Inductive ", "Fixpoint "):
		return "coq"
	case ext == "d" && has("import std."):
		return "d"
	}
	return languages().byWord[ext]
}

// isDataExtension reports whether an extension is that of data or settings.
func isDataExtension(ext string) bool {
	switch ext {
	case "csv", "tsv", "json", "jsonl", "ndjson", "geojson", "xml", "yaml", "yml", "toml", "ini", "cfg",
		"conf", "config", "properties", "dat", "data", "in", "out", "ans", "expected", "log", "arff", "svg",
		"bib", "bst", "sty", "cls", "aux", "toc", "bbl", "blg", "eps", "ps", "obj", "mtl", "ppm", "pgm", "pbm",
		"nwk", "phy", "nex", "fxml", "xaml", "plist", "resx", "gradle", "cmake", "mk", "mod", "env":
		return true
	}
	return false
}

// isBuildFile reports whether a file tells a tool how to build a project.
func isBuildFile(file string) bool {
	switch strings.ToLower(path.Base(file)) {
	case "makefile", "gnumakefile", "cmakelists.txt", "requirements.txt", "dockerfile", "gemfile", "pipfile", "procfile":
		return true
	}
	return false
}
