// Package outfile writes a file whole or not at all, and never onto an input.
package outfile

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"syscall"

	"simil/internal/base/message"
)

// Write has write produce the file at path, or standard output if path is
// "" or "-". A file appears whole or not at all, and never takes the place of
// one of inputs. A reader that has gone away is no error; any other failure to
// write is one. The writer is buffered, and keeps its first error.
func Write(ctx context.Context, path string, inputs []string, write func(io.Writer) error) error {
	if err := Check(path, inputs); err != nil {
		return err
	}
	if IsStandard(path) {
		return writeStream(ctx, os.Stdout, "standard output", write)
	}
	if path == "/dev/stderr" {
		return writeStream(ctx, os.Stderr, path, write)
	}
	info, err := os.Stat(path)
	if err != nil || info.Mode().IsRegular() && !strings.HasPrefix(path, "/dev/fd/") {
		return replaceFile(ctx, path, info, write)
	}
	// A device, a pipe or a descriptor is written to, and stays what it is.
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return cannotWrite(path, err)
	}
	defer file.Close()
	return writeStream(ctx, file, path, write)
}

// Bytes returns a function for Write that writes data.
func Bytes(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// IsStandard reports whether path stands for standard output.
func IsStandard(path string) bool { return path == "" || path == "-" || path == "/dev/stdout" }

// Check refuses a path that Write would refuse, so that a command
// can say so before it does any work.
func Check(path string, inputs []string) error {
	if IsStandard(path) {
		return nil
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return message.WithHint(fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path)), "make the folder first")
		}
		return nil
	case err != nil:
		return cannotWrite(path, err)
	case info.IsDir():
		return message.WithHint(fmt.Errorf("cannot write %s: it is a folder", path), "name a file in it")
	case !info.Mode().IsRegular():
		return nil
	}
	for _, input := range inputs {
		inputInfo, err := os.Stat(input)
		if input == "-" {
			inputInfo, err = os.Stdin.Stat()
		}
		if err != nil {
			continue
		}
		if os.SameFile(info, inputInfo) {
			return message.WithHint(fmt.Errorf("will not write %s: it is also an input", path), "choose another name for the output")
		}
		if inputInfo.IsDir() && info.Size() > 0 && LiesIn(path, inputInfo) && !isEarlierResult(path) {
			return message.WithHint(fmt.Errorf("will not replace %s: it is part of the input %s", path, input), "write outside that folder, or remove the file first")
		}
	}
	return nil
}

// unfinished holds the temporary files that are being written.
var unfinished sync.Map

// RemoveUnfinished removes the temporary files of the writes that are under way.
func RemoveUnfinished() {
	for path := range unfinished.Range {
		os.Remove(path.(string))
	}
}

// replaceFile writes a temporary file beside path and renames it. old describes
// the file that is there now, if any, whose permissions carry over.
func replaceFile(ctx context.Context, path string, old fs.FileInfo, write func(io.Writer) error) error {
	target, mode := followLinks(path), fs.FileMode(0o666)
	if old != nil {
		if mode = old.Mode().Perm(); mode&0o200 == 0 {
			return message.WithHint(fmt.Errorf("cannot write %s: it is read-only", path), "choose another name for the output")
		}
	}
	temporary := filepath.Join(filepath.Dir(target), fmt.Sprintf(".simil-%016x.tmp", rand.Uint64()))
	unfinished.Store(temporary, nil)
	defer unfinished.Delete(temporary)
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return cannotWrite(path, err)
	}
	defer os.Remove(temporary)
	defer file.Close()
	if old != nil {
		// Some file systems have no permissions to set.
		_ = file.Chmod(mode)
	}
	if err := writeStream(ctx, file, path, write); err != nil {
		return err
	}
	if err := file.Close(); err != nil {
		return cannotWrite(path, err)
	}
	if err := os.Rename(temporary, target); err != nil {
		return cannotWrite(path, err)
	}
	return nil
}

func writeStream(ctx context.Context, file *os.File, name string, write func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(interruptibleWriter{ctx, file}, 64<<10)
	err := write(buffered)
	if err != nil {
		// An empty write tells whether the error was the writer's own.
		if _, failed := buffered.Write(nil); failed == nil {
			return err
		}
	}
	if err := buffered.Flush(); err != nil && !isClosedPipe(err) {
		return cannotWrite(name, err)
	}
	return nil
}

type interruptibleWriter struct {
	ctx  context.Context
	file *os.File
}

func (w interruptibleWriter) Write(data []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.file.Write(data)
}

func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	if runtime.GOOS == "windows" {
		return errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)
	}
	return errors.Is(err, syscall.EPIPE)
}

func cannotWrite(name string, err error) error {
	err = fmt.Errorf("cannot write %s: %w", name, message.Cause(err))
	switch {
	case errors.Is(err, syscall.ENOSPC):
		return message.WithHint(err, "free some space, or write to another disk")
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		return message.WithHint(err, "write to a folder of your own")
	}
	return err
}
