//go:build cgo

package store

import (
	"errors"
	"fmt"
	"syscall"

	"github.com/mattn/go-sqlite3"
)

const driverName = "sqlite3"

// classify turns an error of SQLite's into one of this package's, if it can.
func classify(err error) error {
	e, ok := errors.AsType[sqlite3.Error](err)
	if !ok {
		return err
	}
	switch e.Code {
	case sqlite3.ErrCorrupt, sqlite3.ErrNotADB, sqlite3.ErrError, sqlite3.ErrConstraint:
		// The header is known to be ours, and the statements fit the schema.
		return fmt.Errorf("%w (%v)", ErrDamaged, err)
	case sqlite3.ErrReadonly, sqlite3.ErrCantOpen:
		return ErrReadOnly
	case sqlite3.ErrBusy:
		return errBusy
	case sqlite3.ErrFull:
		return syscall.ENOSPC
	}
	if e.SystemErrno != 0 {
		return e.SystemErrno
	}
	return err
}
