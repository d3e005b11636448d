package filename

import (
	"path"
	"strings"
	"sync"
)

// A Kind is what a file's name says that it holds.
type Kind uint8

// The kinds of file. Only a file's content says how it is read; these serve
// where a choice must be made before that.
const (
	OtherFile Kind = iota
	SourceFile
	// WebFile is source too, but of the kind that tools and formats also make.
	WebFile
	DocumentFile
	SheetFile
	DataFile
	MediaFile
)

var kindsByExtension = sync.OnceValue(func() map[string]Kind {
	kinds := map[string]Kind{}
	for kind, extensions := range map[Kind]string{
		SourceFile: "c h cc cpp cxx c++ hh hpp hxx cu ino java kt kts scala groovy clj cs vb fs py pyw ipynb rb php pl pm lua r rmd qmd jl m mm " +
			"go rs zig nim d swift dart ts tsx jsx vue svelte sql hs lhs ml mli elm erl ex exs lisp lsp scm rkt pro pas pp dpr " +
			"f f90 f95 for adb ads cob asm s v sv vhd vhdl sh bash ps1 bat tcl gd pde sol lean mlx sb3",
		WebFile:      "js mjs cjs html htm css scss jsp",
		DocumentFile: "txt text md markdown rst tex pdf doc docx docm odt rtf pages ppt pptx odp key",
		SheetFile:    "csv tsv xls xlsx xlsm ods numbers",
		DataFile:     "json xml yml yaml toml ini cfg log dat data in out ans mat arff",
		MediaFile:    "png jpg jpeg gif bmp tif tiff webp heic svg wav mp3 flac ogg mp4 mov avi mkv webm",
	} {
		for ext := range strings.FieldsSeq(extensions) {
			kinds["."+ext] = kind
		}
	}
	return kinds
})

// KindOf returns the kind of a file by its extension.
func KindOf(name string) Kind { return kindsByExtension()[strings.ToLower(path.Ext(name))] }

// IsCode reports whether files of this kind are programs.
func (k Kind) IsCode() bool { return k == SourceFile || k == WebFile }

// RankOf says how surely a file is work: code is above documents, and those are
// above a README and all else.
func RankOf(name string) int {
	switch kind := KindOf(name); {
	case kind.IsCode():
		return CodeRank
	case kind == DocumentFile && !strings.HasPrefix(strings.ToLower(path.Base(name)), "readme"):
		return 1
	}
	return 0
}

const CodeRank = 2

// MarksProject reports whether only a project holds an entry of this name.
func MarksProject(name string) bool {
	name = strings.ToLower(name)
	switch name {
	case "src", "makefile", "cmakelists.txt", "pom.xml", "build.gradle", "build.gradle.kts", "package.json", "cargo.toml", "go.mod",
		"requirements.txt", "pyproject.toml", "__init__.py", "manage.py", "pubspec.yaml":
		return true
	}
	return strings.HasPrefix(name, "main.") || path.Ext(name) == ".h" || path.Ext(name) == ".hpp"
}
