//go:build unix

package entry

import (
	"errors"
	"fmt"
	"syscall"

	"simil/internal/base/numeral"
)

// readFile reads a regular file in four system calls. The os package would
// double that by offering each file to the network poller, which matters in a
// class of thousands of small files.
func readFile(path string, limit numeral.Size) ([]byte, error) {
	// O_NONBLOCK: if a pipe has taken the file's place, opening it must not wait.
	fd, err := uninterrupted(func() (int, error) {
		return syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC|syscall.O_NONBLOCK, 0)
	})
	if err != nil {
		return nil, fmt.Errorf("cannot be read: %w", err)
	}
	defer syscall.Close(fd)
	var info syscall.Stat_t
	if _, err := uninterrupted(func() (int, error) { return 0, syscall.Fstat(fd, &info) }); err != nil {
		return nil, fmt.Errorf("cannot be read: %w", err)
	}
	if info.Mode&syscall.S_IFMT != syscall.S_IFREG {
		return nil, errors.New(NotRegular)
	}
	if info.Size > int64(limit) {
		return nil, FileTooLarge(info.Size, limit)
	}
	data := make([]byte, info.Size)
	for have := 0; have < len(data); {
		n, err := uninterrupted(func() (int, error) { return syscall.Read(fd, data[have:]) })
		if err != nil {
			return nil, fmt.Errorf("cannot be read: %w", err)
		}
		if n == 0 {
			return data[:have], nil
		}
		have += n
	}
	return data, nil
}

func uninterrupted(call func() (int, error)) (int, error) {
	for {
		if n, err := call(); err != syscall.EINTR {
			return n, err
		}
	}
}
