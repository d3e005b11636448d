// Package language tells code from prose and data, and one programming language from
// another: by a file's name, by its text, and last by what the whole class shows.
package language

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"simil/internal/base/message"
)

// languageTable gives each language's name, then its extensions and the other
// words that name it. Those down to html are the scanner's own; the rest are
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
scala: scala sc
dart: dart
lua: lua luajit
julia: jl
bash: sh bash zsh ksh dash shell
mips: mips mips32 mips64 spim qtspim
riscv: riscv risc-v rv32 rv32i rv64 rars
arm: arm arm32 arm64 aarch64 armv7 armv8 armasm legv8
gas: s at&t
nasm: asm nasm masm tasm fasm yasm intel
lc3: lc3 lc-3
verilog: v vh
systemverilog: sv svh
vhdl: vhd vhdl
scheme: scm ss sld guile
racket: rkt drracket
common lisp: lisp lsp commonlisp common-lisp clisp sbcl
clojure: clj cljs cljc clojurescript
ocaml: ml mli mll mly caml
fsharp: fs fsx fsi f#
prolog: prolog swipl swi-prolog
css: css
html:
ada: adb ads ada
agda: agda
awk: awk gawk
batchfile: bat cmd
cobol: cob cbl
coffeescript: coffee
coq:
crystal: cr
cython: pyx pxd
d:
elixir: ex exs
elm: elm
emacslisp: el
erlang: erl hrl
forth: 4th fth
fortran: f90 f95 f03 f08
fortranfixed: f for f77
gdscript: gd
glsl: glsl vert frag
groovy: groovy
haxe: hx
hlsl: hlsl
idris: idr
lean4: lean
llvm: ll
mathematica: wl wls
nim: nim
objective-c: mm objc
odin: odin
openscad: scad
perl: pl pm
powershell: ps1 psm1
promela: pml
qbasic: bas
sas: sas
sass: sass
scilab: sci sce
scss: scss less
smalltalk: st
solidity: sol
standard ml: sml
svelte: svelte
tcl: tcl tclsh
terraform: tf
vala: vala
vb.net: vb vba vbs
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

// Text is the value of Options.Language that reads all text as prose.
const Text = "text"

// Named returns the language that a word names, or "".
func Named(word string) string {
	word = strings.ToLower(word)
	switch word {
	case Text, "prose", "txt", "plain", "plaintext":
		return Text
	}
	if name, ok := languages().byName[word]; ok {
		return name
	}
	return languages().byWord[word]
}

// Unknown is the language of code that is read by its document's Syntax.
const Unknown = "unknown"

// The values of Options.Language that leave the choice of an assembler to Settle.
const (
	anyAssembly = "assembly"
	anyX86      = "x86"
)

// Asked returns what a value of --language stands for, or "".
func Asked(word string) string {
	switch word = strings.ToLower(strings.TrimSpace(word)); word {
	case "asm", "assembler", anyAssembly, "s":
		return anyAssembly
	case anyX86, "x86-64", "x86_64", "x64", "amd64", "i386", "ia32", "8086":
		return anyX86
	case Unknown, "other":
		return Unknown
	case "att":
		return "gas"
	case "cl":
		return "common lisp"
	case "system verilog", "system-verilog":
		return "systemverilog"
	}
	return Named(strings.TrimPrefix(word, "."))
}

func ErrUnknown(word string) error {
	names := slices.Sorted(maps.Keys(languages().byName))
	// Names come first, so that one is suggested before an extension as near.
	choices := slices.Concat(names, []string{Text, anyAssembly, anyX86, Unknown}, slices.Sorted(maps.Keys(languages().byWord)))
	return fmt.Errorf("unknown language %q: %suse %s for prose, %s to have its syntax worked out from the class, or one of %s",
		word, message.Suggest(strings.ToLower(word), choices), Text, Unknown, strings.Join(names, ", "))
}

// Extension returns a file's extension in lower case, without its dot. In
// "main.c.txt", as Notepad and mail filters leave it, that is "c".
func Extension(file string) string {
	ext := strings.ToLower(strings.TrimPrefix(path.Ext(file), "."))
	if ext == "txt" {
		inner := strings.ToLower(strings.TrimPrefix(path.Ext(file[:len(file)-len(".txt")]), "."))
		if languages().byWord[inner] != "" {
			return inner
		}
	}
	return strings.TrimSpace(ext)
}

// Of returns the language that an extension stands for, or "". Of one
// that several languages use, Settle has the last word.
func Of(ext, text string) string {
	if usual := languages().byWord[ext]; usual != "" {
		return usual
	}
	// Other files bear these extensions too, so the text has to show it.
	if s := sharingOf(ext); s != nil {
		language, _ := s.likeliest(s.marksIn(text))
		return language
	}
	return ""
}

// IsDataExtension reports whether an extension is that of data or settings.
func IsDataExtension(ext string) bool {
	switch ext {
	case "csv", "tsv", "json", "jsonl", "ndjson", "geojson", "xml", "yaml", "yml", "toml", "ini", "cfg",
		"conf", "config", "properties", "dat", "data", "in", "out", "ans", "expected", "log", "arff", "svg",
		"bib", "bst", "sty", "cls", "aux", "toc", "bbl", "blg", "eps", "ps", "obj", "mtl", "ppm", "pgm", "pbm",
		"nwk", "phy", "nex", "fxml", "xaml", "plist", "resx", "gradle", "cmake", "mk", "mod", "env":
		return true
	}
	return false
}

// IsBuildFile reports whether a file tells a tool how to build a project.
func IsBuildFile(file string) bool {
	switch strings.ToLower(path.Base(file)) {
	case "makefile", "gnumakefile", "cmakelists.txt", "requirements.txt", "dockerfile", "gemfile", "pipfile", "procfile":
		return true
	}
	return false
}

// IsCompression reports whether an extension, with its dot, is that of a compressed file.
func IsCompression(ext string) bool {
	return slices.Contains([]string{".gz", ".bgz", ".bz2", ".xz", ".zst", ".zstd"}, strings.ToLower(ext))
}

// InnerExtension is extension, for a file that may have been compressed.
func InnerExtension(file string) string {
	if ext := path.Ext(file); IsCompression(ext) {
		file = strings.TrimSuffix(file, ext)
	}
	return Extension(file)
}

func IsHTMLExtension(ext string) bool { return ext == "html" || ext == "htm" || ext == "xhtml" }
