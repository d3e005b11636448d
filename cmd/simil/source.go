package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/urfave/cli/v2"

	"simil/internal/intake"
)

var errOverLimit = errors.New("it is larger than the limit")

// A source is the one file of a command that takes FILE.
type source struct {
	*os.File
	name string
	// size is 0 if it cannot be known beforehand, as for a pipe.
	size int64
}

// openSource opens the command's argument, where - is standard input.
func openSource(c *cli.Context) (*source, error) {
	if c.NArg() != 1 {
		return nil, usageError(helpHint([]string{c.Command.Name}), "%s takes one file, or - for standard input; got %d", c.Command.Name, c.NArg())
	}
	path := c.Args().First()
	if path == "-" {
		return &source{File: os.Stdin, name: "standard input"}, nil
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, unreadableSource(path, err)
	}
	if info.IsDir() {
		return nil, withHint(fmt.Errorf("cannot read %s: it is a folder", path), "name one file in it")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadableSource(path, err)
	}
	return &source{File: file, name: path, size: info.Size()}, nil
}

// readAll returns the contents, unless they are over limit.
func (s *source) readAll(limit int64) ([]byte, error) {
	if s.size <= limit {
		data := bytes.NewBuffer(make([]byte, 0, s.size+bytes.MinRead))
		size, err := data.ReadFrom(io.LimitReader(s, limit+1))
		if err != nil {
			return nil, unreadableSource(s.name, err)
		}
		if size <= limit {
			return data.Bytes(), nil
		}
	}
	return nil, fmt.Errorf("cannot read %s: %w of %v", s.name, errOverLimit, intake.Size(limit))
}

func unreadableSource(name string, err error) error {
	err = fmt.Errorf("cannot read %s: %w", name, cause(err))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return withHint(err, "check the spelling, and the folder that you are in")
	case errors.Is(err, fs.ErrPermission):
		return withHint(err, "ask its owner for permission to read it")
	}
	return err
}
