// Package store keeps compressed sizes in an SQLite file, as an [ncd.Cache].
// It also keeps values that are dear to compute, such as a document's text, each
// encrypted with a secret that the file lacks. Only its owner may read a new file.
//
// A row for each size would cost more than computing the size again, so sizes
// are packed into blocks, each of which refers to the list of sequences that
// its run measured. A later run reuses whatever it shares with any list.
// Lists and blocks carry checksums: damage can lose a size but not change one.
//
// Several processes on one machine may share a file, but not over a network
// file system. SQLite needs cgo; without it, [Open] returns [ErrNoSQLite].
package store

import (
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"time"
)

// The kinds of failure that callers can tell apart with errors.Is.
var (
	ErrNotCache = errors.New("not a simil cache")
	ErrNewer    = errors.New("made by a newer version of simil")
	ErrDamaged  = errors.New("the file is damaged")
	ErrReadOnly = errors.New("the file or its folder is read-only")
	ErrLimit    = errors.New("what this one run would keep exceeds the size limit")
	ErrNoSQLite = errors.New("this program was built without cgo, which the cache needs")
)

// An Error is a failure of the cache at Path.
type Error struct {
	Path string
	Err  error
}

func (e *Error) Error() string { return "cache " + e.Path + ": " + e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// DefaultLimit is the size, in bytes, that a cache stays within by default.
const DefaultLimit = 1 << 30

// busyTimeout is how long to wait for another process's write.
const busyTimeout = 5 * time.Second

// A Store is an open cache. It is safe for concurrent use.
type Store struct {
	path     string
	file     fs.FileInfo
	db       *sql.DB
	limit    int64
	readOnly bool
	damaged  atomic.Bool
	// version is that of the schema. It is old only if readOnly or asItIs is set.
	version int
	asItIs  bool
}

// Open opens the cache at path, making it and its folder if need be. The file
// stays within limit bytes, or DefaultLimit if that is 0, by dropping what was
// used longest ago. A file that is not a cache is left untouched. One of an earlier
// schema is migrated and made private. A cache that cannot be written opens for
// reading: see [Store.ReadOnly].
func Open(path string, limit int64) (*Store, error) {
	if limit <= 0 {
		limit = DefaultLimit
	}
	s := &Store{path: path, limit: limit}
	if err := s.open(); err != nil {
		return nil, s.failure(err)
	}
	return s, nil
}

func (s *Store) open() (err error) {
	if driverName == "" {
		return ErrNoSQLite
	}
	if s.file, s.readOnly, err = claim(s.path); err != nil {
		return err
	}
	err = s.connect()
	if !s.readOnly && errors.Is(classify(err), ErrReadOnly) && s.file.Size() > 0 {
		// The write-ahead log needs a folder that can be written.
		s.readOnly = true
		err = s.connect()
	}
	if err != nil {
		release(s.file)
	}
	return err
}

func (s *Store) connect() error {
	absolute, err := filepath.Abs(s.path)
	if err != nil {
		return err
	}
	// Nothing is synced to disk. A killed process loses nothing by that, and
	// what a power cut may spoil, the checksums catch.
	address := url.URL{
		Scheme:   "file",
		Path:     "/" + strings.TrimPrefix(filepath.ToSlash(absolute), "/"),
		RawQuery: fmt.Sprintf("mode=rw&_sync=OFF&_txlock=immediate&_busy_timeout=%d", busyTimeout.Milliseconds()),
	}
	if s.readOnly {
		// Only an immutable database is read without making files beside it.
		address.RawQuery = "mode=ro&immutable=1"
	}
	if s.db, err = sql.Open(driverName, address.String()); err != nil {
		return err
	}
	s.db.SetMaxOpenConns(1)
	if err := s.setUp(); err != nil {
		s.db.Close()
		return err
	}
	return nil
}

// ReadOnly reports whether the cache can only be read. Saving then fails.
func (s *Store) ReadOnly() bool { return s.readOnly }

// Close closes the cache. What was saved is kept even if Close is never called.
func (s *Store) Close() error {
	defer release(s.file)
	return s.failure(s.db.Close())
}

// write runs change in a transaction that holds the write lock from the start,
// since SQLite does not wait for a lock that a reader asks for later.
func (s *Store) write(change func(*sql.Tx) error) error {
	switch {
	case s.readOnly:
		return ErrReadOnly
	case s.damaged.Load():
		return ErrDamaged
	}
	tx, err := s.db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if err := change(tx); err != nil {
		return err
	}
	return tx.Commit()
}

// each calls visit for each row of a query until it returns an error, which
// each returns unless it is errEnough. visit must not use the same Store.
func (s *Store) each(visit func(*sql.Rows) error, query string, args ...any) error {
	rows, err := s.db.Query(query, args...)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		if err := visit(rows); err == errEnough {
			return nil
		} else if err != nil {
			return err
		}
	}
	return rows.Err()
}

var errEnough = errors.New("no more rows are wanted")

// scan reads a row. A value of the wrong type can only come from damage.
func scan(rows *sql.Rows, values ...any) error {
	if rows.Scan(values...) != nil {
		return ErrDamaged
	}
	return nil
}

// failure names the file in err, which may be nil, and notes any damage.
func (s *Store) failure(err error) error {
	if err == nil {
		return nil
	}
	if e, ok := errors.AsType[*os.PathError](err); ok {
		err = e.Err
	}
	if err = classify(err); errors.Is(err, ErrDamaged) {
		s.damaged.Store(true)
	}
	return &Error{s.path, err}
}
