// Package infile reads one file that the user names, or standard input.
package infile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"simil/internal/base/message"
	"simil/internal/base/numeral"
)

// ErrOverLimit is wrapped by the error for a file that is too large.
var ErrOverLimit = errors.New("it is larger than the limit")

// A File is an open input.
type File struct {
	*os.File
	// Label names it in messages.
	Label string
	// size is 0 if it cannot be known beforehand, as for a pipe.
	size int64
}

// Open opens the file at path, where - is standard input.
func Open(path string) (*File, error) {
	if path == "-" {
		return &File{File: os.Stdin, Label: "standard input"}, nil
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	if info.IsDir() {
		return nil, message.WithHint(fmt.Errorf("cannot read %s: it is a folder", path), "name one file in it")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	return &File{File: file, Label: path, size: info.Size()}, nil
}

// ReadAll returns the contents, unless they are over limit.
func (s *File) ReadAll(limit int64) ([]byte, error) {
	if s.size <= limit {
		data := bytes.NewBuffer(make([]byte, 0, s.size+bytes.MinRead))
		size, err := data.ReadFrom(io.LimitReader(s, limit+1))
		if err != nil {
			return nil, unreadable(s.Label, err)
		}
		if size <= limit {
			return data.Bytes(), nil
		}
	}
	return nil, fmt.Errorf("cannot read %s: %w of %v", s.Label, ErrOverLimit, numeral.Size(limit))
}

// Read returns the contents of the file at path, or of standard input if it is -.
func Read(path string, limit int64) ([]byte, error) {
	file, err := Open(path)
	if err != nil {
		return nil, err
	}
	if file.File != os.Stdin {
		defer file.Close()
	}
	return file.ReadAll(limit)
}

func unreadable(name string, err error) error {
	err = fmt.Errorf("cannot read %s: %w", name, message.Cause(err))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return message.WithHint(err, "check the spelling, and the folder that you are in")
	case errors.Is(err, fs.ErrPermission):
		return message.WithHint(err, "ask its owner for permission to read it")
	}
	return err
}
