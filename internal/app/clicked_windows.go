package app

import (
	"syscall"
	"unsafe"

	"golang.org/x/term"
)

// WasClicked reports whether the program was started from the desktop. Windows then
// makes a console for it alone, while a shell shares its own.
func WasClicked() bool {
	var processes [2]uint32
	count, _, _ := syscall.NewLazyDLL("kernel32.dll").NewProc("GetConsoleProcessList").Call(uintptr(unsafe.Pointer(&processes[0])), uintptr(len(processes)))
	return count == 1 && term.IsTerminal(int(syscall.Stdout))
}
