package store

import (
	"context"
	"database/sql"
	"errors"
	"io/fs"
	"os"
	"slices"
	"time"

	"simil/ncd"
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
}

// Info returns what the cache holds.
func (s *Store) Info() (Info, error) {
	info := Info{Version: schemaVersion}
	err := s.each(func(rows *sql.Rows) error {
		return scan(rows, &info.Bytes, &info.Lists, &info.Singles, &info.Joints)
	}, `SELECT (SELECT page_count * page_size FROM pragma_page_count, pragma_page_size),
		(SELECT count(*) FROM lists), coalesce(sum(singles), 0), coalesce(sum(joints), 0) FROM blocks`)
	return info, s.failure(err)
}

// Prune drops what has not been used since before, and then what was used
// longest ago until the rest fits the limit. It gives the room back to the disk.
func (s *Store) Prune(before time.Time) error {
	err := s.write(func(tx *sql.Tx) error {
		if err := drop(tx, "used <= ?", before.Unix()); err != nil {
			return err
		}
		// Even an empty cache takes a few pages.
		if err := makeRoom(tx, s.limit, ncd.Key{}); err != ErrLimit {
			return err
		}
		return nil
	})
	if err == nil {
		err = s.shrink()
	}
	return s.failure(err)
}

func (s *Store) shrink() error {
	_, err := s.db.Exec("VACUUM; PRAGMA wal_checkpoint(TRUNCATE)")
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
			_, err := tx.Exec("DELETE FROM blocks; DELETE FROM lists")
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
	for _, suffix := range []string{"-journal", "-wal", "-shm", ""} {
		if err := os.Remove(path + suffix); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

func (s *Store) checkSchema() error {
	_, err := s.db.Exec("SELECT " + listColumns + " FROM lists; SELECT list, joints, singles, digest, data FROM blocks")
	return err
}

// Merge copies into s what the cache at path holds and s lacks, and returns how
// many sizes that was. Merging a cache again adds nothing. If it fails or ctx
// ends, what it has copied stays.
func (s *Store) Merge(ctx context.Context, path string) (added int64, err error) {
	file, err := os.Stat(path)
	if err != nil {
		return 0, (&Store{path: path}).failure(err)
	}
	if file.Mode().IsRegular() && file.Size() == 0 || os.SameFile(file, s.file) {
		return 0, nil
	}
	source, err := Open(path, 0)
	if err != nil {
		return 0, err
	}
	defer source.Close()

	var lists []list
	err = source.each(func(rows *sql.Rows) error {
		l, err := scanList(rows)
		if err != nil || !l.intact() {
			return ErrDamaged
		}
		l.keys, l.used = slices.Clone(l.keys), time.Now().Unix()
		lists = append(lists, l)
		return nil
	}, "SELECT "+listColumns+" FROM lists ORDER BY used, rowid")
	if err != nil {
		return 0, source.failure(err)
	}
	for _, l := range lists {
		var stopped error
		err := source.eachBlock(l.digest, "true", func(b block) error {
			if stopped = ctx.Err(); stopped == nil {
				n, err := s.add(l, b)
				added, stopped = added+n, s.failure(err)
			}
			return stopped
		})
		if stopped != nil {
			return added, stopped
		} else if err != nil {
			return added, source.failure(err)
		}
	}
	return added, nil
}
