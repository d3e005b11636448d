package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/urfave/cli/v2"

	"simil/internal/safetext"
	"simil/ncd"
)

const (
	exitDone   = 0
	exitFailed = 1
	exitUsage  = 2
)

// A hinted error knows its likely fix. An error of any package can be one.
type hinted interface {
	error
	Hint() string
}

// A commandError is an error with a hint and an exit code.
type commandError struct {
	error
	hint string
	code int
}

func (e *commandError) Hint() string  { return e.hint }
func (e *commandError) Unwrap() error { return e.error }

// usageError reports a wrong command line, which exits with code 2. The hint
// may be empty.
func usageError(hint, format string, args ...any) error {
	return &commandError{fmt.Errorf(format, args...), hint, exitUsage}
}

// withHint adds the likely fix to a failure.
func withHint(err error, hint string) error {
	return &commandError{err, hint, exitFailed}
}

// reportError prints err, if it is one, and returns the exit code.
func reportError(w io.Writer, err error) int {
	switch {
	case err == nil, errors.Is(err, ncd.ErrPartial):
		return exitDone
	case errors.Is(err, context.Canceled):
		err = errors.New("interrupted")
	}
	printMessage(w, "", err)
	if e, ok := errors.AsType[*commandError](err); ok {
		return e.code
	}
	return exitFailed
}

func printMessage(w io.Writer, kind string, err error) {
	text := "simil: " + kind + safetext.Line(err.Error()) + "\n"
	if e, ok := errors.AsType[hinted](err); ok && e.Hint() != "" {
		text += "simil: hint: " + safetext.Line(e.Hint()) + "\n"
	}
	io.WriteString(w, text)
}

// warn tells of something that went wrong without ending the run, even under
// --quiet. An error given with %w brings its hint.
func warn(format string, args ...any) {
	printMessage(os.Stderr, "warning: ", fmt.Errorf(format, args...))
}

// note prints a remark on standard error, unless --quiet was given.
func note(c *cli.Context, format string, args ...any) {
	if !c.Bool("quiet") {
		printMessage(os.Stderr, "", fmt.Errorf(format, args...))
	}
}

// cause strips the system call and the path from a file error, for a message
// that names the file in its own words.
func cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}
