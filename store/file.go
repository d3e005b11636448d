package store

import (
	"encoding/binary"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

// The first bytes of an SQLite file, from "Database File Format", section 1.3.
const (
	headerSize          = 100
	headerMagic         = "SQLite format 3\x00"
	userVersionOffset   = 60
	applicationIDOffset = 68
)

// fileSuffixes make the names of a cache's files. The main one is last.
var fileSuffixes = []string{"-journal", "-wal", "-shm", ""}

// claimed lists the files that this process has open as caches. Closing any
// descriptor of a file drops all the process's POSIX locks on it, SQLite's
// among them, so the header of such a file must not be read again.
var claimed struct {
	sync.Mutex
	files []claimedFile
}

type claimedFile struct {
	info     fs.FileInfo
	readOnly bool
}

// claim makes the file at path if there is none, and checks that it is a cache.
// It reads the header itself, because SQLite may write to a database, to finish
// another program's work, on merely opening it.
func claim(path string) (info fs.FileInfo, readOnly bool, err error) {
	claimed.Lock()
	defer claimed.Unlock()
	info, err = os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = os.MkdirAll(filepath.Dir(path), 0o700)
	case err == nil && !info.Mode().IsRegular():
		err = ErrNotCache
	case err == nil:
		// Even the superuser means it when a file is marked read-only.
		readOnly = info.Mode()&0o222 == 0
	}
	if err != nil {
		return nil, false, err
	}
	if i := findClaim(info); i >= 0 {
		readOnly = claimed.files[i].readOnly
	} else if info, readOnly, err = inspect(path, info != nil, readOnly); err != nil {
		return nil, false, err
	}
	claimed.files = append(claimed.files, claimedFile{info, readOnly})
	return info, readOnly, nil
}

// makePrivate takes a cache and its log from all but their owner. Anyone else may
// not, and leaves them as they are. SQLite gives a new log the mode of the cache.
func makePrivate(path string) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	for _, suffix := range fileSuffixes {
		if info, err := os.Stat(path + suffix); err == nil {
			_ = os.Chmod(path+suffix, info.Mode()&^0o077)
		}
	}
}

func release(info fs.FileInfo) {
	claimed.Lock()
	defer claimed.Unlock()
	if i := slices.IndexFunc(claimed.files, func(c claimedFile) bool { return c.info == info }); i >= 0 {
		claimed.files = slices.Delete(claimed.files, i, i+1)
	}
}

func findClaim(info fs.FileInfo) int {
	return slices.IndexFunc(claimed.files, func(c claimedFile) bool { return os.SameFile(c.info, info) })
}

func inspect(path string, exists, readOnly bool) (fs.FileInfo, bool, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil && exists {
		readOnly = true
		file, err = os.Open(path)
	}
	if err != nil {
		return nil, false, err
	}
	defer file.Close()
	var header [headerSize]byte
	switch _, err := io.ReadFull(file, header[:]); {
	case err == io.EOF && readOnly:
		return nil, false, ErrReadOnly
	case err == io.EOF:
		// An empty file is a cache that is yet to be set up.
	case err != nil && err != io.ErrUnexpectedEOF:
		return nil, false, err
	case string(header[:len(headerMagic)]) != headerMagic,
		binary.BigEndian.Uint32(header[applicationIDOffset:]) != applicationID:
		return nil, false, ErrNotCache
	case binary.BigEndian.Uint32(header[userVersionOffset:]) > schemaVersion:
		return nil, false, ErrNewer
	}
	info, err := file.Stat()
	return info, readOnly, err
}
