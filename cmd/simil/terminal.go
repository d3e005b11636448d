package main

import (
	"os"
	"runtime"
	"strconv"

	"golang.org/x/term"

	"simil/internal/base/outfile"
)

// screenOf returns the width to fit, or 0 for any, and whether to use colour in
// output that goes to path, as given to writeOutput.
func screenOf(path string) (width int, colour bool) {
	if !outfile.IsStandard(path) {
		return 0, false
	}
	width, _ = strconv.Atoi(os.Getenv("COLUMNS"))
	width = max(width, 0)
	if !isTerminal(os.Stdout) {
		return width, false
	}
	if width == 0 {
		width, _, _ = term.GetSize(int(os.Stdout.Fd()))
	}
	// The old Windows console prints escape codes as they are.
	understood := runtime.GOOS != "windows" || os.Getenv("WT_SESSION") != ""
	return max(width, 0), understood && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }
