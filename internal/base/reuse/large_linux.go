package reuse

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// askForHugePages is only advice, so its error is of no interest.
func askForHugePages[T any](s []T) {
	const hugePage = 2 << 20
	var value T
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(value)))
	if skip := int(-uintptr(unsafe.Pointer(unsafe.SliceData(s))) % hugePage); len(bytes) >= skip+hugePage {
		_ = unix.Madvise(bytes[skip:skip+(len(bytes)-skip)/hugePage*hugePage], unix.MADV_HUGEPAGE)
	}
}
