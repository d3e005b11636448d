package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"unicode"
)

// expand returns the paths that an argument stands for. The shells of Windows leave
// * and ? to the program.
func expand(arg string) []string {
	if runtime.GOOS != "windows" {
		return []string{arg}
	}
	return matches(arg)
}

// matches expands * and ? as Windows does: in any case, and with [ as a plain character.
// A pattern that matches nothing stays, so that the error names it.
func matches(arg string) []string {
	first := strings.IndexAny(arg, "*?")
	if _, err := os.Lstat(arg); err == nil || first < 0 {
		return []string{arg}
	}
	folder, _ := filepath.Split(arg[:first])
	pattern := strings.ReplaceAll(folder, "[", "[[]")
	for _, r := range arg[len(folder):] {
		if r == '[' || unicode.ToLower(r) != unicode.ToUpper(r) {
			pattern += "[" + string(unicode.ToLower(r)) + string(unicode.ToUpper(r)) + "]"
		} else {
			pattern += string(r)
		}
	}
	if found, _ := filepath.Glob(pattern); len(found) > 0 {
		return found
	}
	return []string{arg}
}
