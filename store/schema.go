package store

import (
	"database/sql"
	"errors"
	"fmt"
	"time"
)

const (
	// applicationID, "siml", marks an SQLite file as a cache of simil's.
	applicationID = 0x73696d6c
	schemaVersion = 2
	// valuesVersion is the first that has values.
	valuesVersion = 2
)

// migrations[v] takes a cache from schema version v to the next.
var migrations = [schemaVersion]string{`
CREATE TABLE lists (
	digest BLOB NOT NULL UNIQUE, -- of model and keys
	model  BLOB NOT NULL,
	used   INTEGER NOT NULL,     -- Unix time
	keys   BLOB NOT NULL         -- ascending, 16 bytes each
);
CREATE INDEX lists_by_model ON lists (model);
CREATE TABLE blocks (
	list    BLOB NOT NULL,       -- lists.digest
	joints  INTEGER NOT NULL,    -- how many sizes of each kind data holds
	singles INTEGER NOT NULL,
	digest  BLOB NOT NULL,       -- of list and data
	data    BLOB NOT NULL,
	UNIQUE (list, joints, digest)
);`, `
CREATE TABLE sealed (
	digest BLOB NOT NULL UNIQUE, -- of a value's secret
	used   INTEGER NOT NULL
);
CREATE INDEX sealed_by_use ON sealed (used);
CREATE TABLE pieces (
	value BLOB NOT NULL,         -- sealed.digest
	place INTEGER NOT NULL,
	data  BLOB NOT NULL,         -- nonce, ciphertext and tag
	UNIQUE (value, place)
);`,
}

var errBusy = errors.New("another process keeps it locked")

// setUp brings the file to the current schema and into write-ahead mode. SQLite
// refuses at once, without waiting, when two processes change the mode together.
func (s *Store) setUp() error {
	deadline := time.Now().Add(busyTimeout)
	for {
		err := s.trySetUp()
		if classify(err) != errBusy || time.Now().After(deadline) {
			return err
		}
		time.Sleep(time.Millisecond)
	}
}

func (s *Store) trySetUp() (err error) {
	if s.version, err = readVersion(s.db.QueryRow); err != nil {
		return err
	}
	// Sizes are read alike in every version.
	if s.version == 0 || s.version < schemaVersion && !s.readOnly && !s.asItIs {
		if err := s.migrate(); err != nil {
			return err
		}
		s.version = schemaVersion
	}
	if s.readOnly {
		return nil
	}
	// The mode changes last, so that the marks of a new cache are in the main
	// file, where claim looks, and not in the log.
	_, err = s.db.Exec("PRAGMA journal_mode = WAL")
	return err
}

func (s *Store) migrate() error {
	return s.write(func(tx *sql.Tx) error {
		// Another process may have got here first.
		version, err := readVersion(tx.QueryRow)
		if err != nil {
			return err
		}
		makePrivate(s.path)
		for _, migration := range migrations[version:] {
			if _, err := tx.Exec(migration); err != nil {
				return err
			}
		}
		_, err = tx.Exec(fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d", applicationID, schemaVersion))
		return err
	})
}

func readVersion(queryRow func(string, ...any) *sql.Row) (version int, err error) {
	switch err := queryRow("PRAGMA user_version").Scan(&version); {
	case err != nil:
		return 0, err
	case version < 0:
		return 0, ErrDamaged
	case version > schemaVersion:
		return 0, ErrNewer
	}
	return version, nil
}
