//go:build !windows

package app

import (
	"os"
	"path/filepath"
	"runtime"

	"golang.org/x/term"
)

// WasClicked reports whether the program was started from the desktop, which calls it by
// a path. The Finder does so in a new Terminal at home, and a file manager with a display,
// no terminal and nobody reading.
func WasClicked() bool {
	if runtime.GOOS == "darwin" {
		here, _ := os.Getwd()
		return filepath.IsAbs(os.Args[0]) && os.Getenv("TERM_PROGRAM") == "Apple_Terminal" && here == os.Getenv("HOME") && term.IsTerminal(int(os.Stdout.Fd()))
	}
	if terminal, err := os.Open("/dev/tty"); err == nil {
		terminal.Close()
		return false
	}
	out, err := os.Stderr.Stat()
	return filepath.Base(os.Args[0]) != os.Args[0] && os.Getenv("DISPLAY")+os.Getenv("WAYLAND_DISPLAY") != "" && err == nil && out.Mode()&os.ModeNamedPipe == 0
}
