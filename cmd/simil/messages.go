package main

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/urfave/cli/v2"

	"simil/internal/base/message"
	"simil/internal/base/outfile"
	"simil/internal/base/safetext"
	"simil/ncd"
)

const (
	exitDone   = 0
	exitFailed = 1
	exitUsage  = 2
)

// reportError prints err, if it is one, and returns the exit code.
func reportError(w io.Writer, err error) int {
	switch {
	case err == nil, errors.Is(err, ncd.ErrPartial):
		return exitDone
	case errors.Is(err, context.Canceled):
		err = errors.New("interrupted")
	}
	printMessage(w, "", err)
	if message.IsUsage(err) {
		return exitUsage
	}
	return exitFailed
}

func printMessage(w io.Writer, kind string, err error) {
	text := "simil: " + kind + safetext.Line(err.Error()) + "\n"
	if hint := message.Hint(err); hint != "" {
		text += "simil: hint: " + safetext.Line(hint) + "\n"
	}
	io.WriteString(w, text)
}

// logOf returns the log of a command, which goes to standard error.
func logOf(c *cli.Context) message.Log {
	return func(level message.Level, text error) {
		if level == message.Warning {
			printMessage(os.Stderr, "warning: ", text)
		} else if !c.Bool("quiet") {
			printMessage(os.Stderr, "", text)
		}
	}
}

// printText writes text to standard output.
func printText(c *cli.Context, text string) error {
	return outfile.Write(c.Context, "", nil, outfile.Bytes([]byte(text)))
}
