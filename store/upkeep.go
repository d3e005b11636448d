package store

import (
	"database/sql"
	"errors"
	"io/fs"
	"os"
	"time"
)

// Info describes what a cache holds.
type Info struct {
	// Version is that of the schema.
	Version int
	// Bytes is the size of the database.
	Bytes int64
	// Lists counts the different sets of input that have been measured.
	Lists int64
	// Singles and Joints count sizes, once for each list that holds them.
	Singles, Joints int64
	// Values counts those of [Store.Keep], which take ValueBytes.
	Values, ValueBytes int64
}

// Info returns what the cache holds.
func (s *Store) Info() (Info, error) {
	info := Info{Version: s.version}
	err := s.each(func(rows *sql.Rows) error {
		return scan(rows, &info.Bytes, &info.Lists, &info.Singles, &info.Joints)
	}, `SELECT (SELECT page_count * page_size FROM pragma_page_count, pragma_page_size),
		(SELECT count(*) FROM lists), coalesce(sum(singles), 0), coalesce(sum(joints), 0) FROM blocks`)
	if err == nil && s.version >= valuesVersion {
		err = s.db.QueryRow("SELECT (SELECT count(*) FROM sealed), coalesce(sum(length(data)), 0) FROM pieces").Scan(&info.Values, &info.ValueBytes)
	}
	return info, s.failure(err)
}

// Prune drops what has not been used since before, and then what was used
// longest ago until the rest fits the limit. It gives the room back to the disk.
func (s *Store) Prune(before time.Time) error {
	err := s.write(func(tx *sql.Tx) error {
		for _, t := range []table{listTable, valueTable} {
			if err := t.drop(tx, "used <= ?", before.Unix()); err != nil {
				return err
			}
		}
		// Even an empty cache takes a few pages.
		if err := makeRoom(tx, s.limit, make([]byte, keySize)); err != ErrLimit {
			return err
		}
		return nil
	})
	if err == nil {
		err = s.shrink()
	}
	return s.failure(err)
}

// shrink leaves nothing that was deleted in the file or its log, or fails.
func (s *Store) shrink() error {
	if _, err := s.db.Exec("VACUUM"); err != nil {
		return err
	}
	var busy bool
	err := s.db.QueryRow("PRAGMA wal_checkpoint(TRUNCATE)").Scan(&busy, new(int), new(int))
	if busy {
		return errBusy
	}
	return err
}

// Clear empties the cache at path, or removes it if it is damaged. It leaves
// alone a file that is not a cache of this version.
func Clear(path string) error {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	s, err := Open(path, 0)
	if err == nil {
		// Other processes may be using the file, so it is emptied in place.
		err = s.write(func(tx *sql.Tx) error {
			_, err := tx.Exec("DELETE FROM blocks; DELETE FROM lists; DELETE FROM pieces; DELETE FROM sealed")
			return err
		})
		if err == nil {
			err = s.shrink()
		}
		if err == nil {
			// A schema can be well formed and still not be ours any more.
			err = s.checkSchema()
		}
		err = errors.Join(s.failure(err), s.Close())
	}
	if !errors.Is(err, ErrDamaged) {
		return err
	}
	// A log that outlived its database would be applied to the next one.
	for _, suffix := range fileSuffixes {
		if err := os.Remove(path + suffix); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

func (s *Store) checkSchema() error {
	_, err := s.db.Exec("SELECT " + listColumns + " FROM lists; SELECT list, joints, singles, digest, data FROM blocks;" +
		"SELECT digest, used FROM sealed; SELECT value, place, data FROM pieces")
	return err
}
