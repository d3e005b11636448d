package message

import "fmt"

// A Level says how much a message matters.
type Level uint8

// The levels. A user may silence remarks, but not warnings.
const (
	Remark Level = iota
	Warning
)

// A Log takes what is said during a run. The nil Log drops it.
type Log func(level Level, text error)

// Note makes a remark.
func (l Log) Note(format string, args ...any) {
	if l != nil {
		l(Remark, fmt.Errorf(format, args...))
	}
}

// Warn tells of something that went wrong without ending the run. An error
// given with %w brings its hint.
func (l Log) Warn(format string, args ...any) {
	if l != nil {
		l(Warning, fmt.Errorf(format, args...))
	}
}
