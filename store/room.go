package store

import (
	"database/sql"
	"errors"
	"time"
)

const (
	// maxLists bounds the number of lists, since a run looks at each of its model.
	maxLists = 1000
	// touchAge is how stale a time of use may get. Recording every use would make
	// each warm run a writer.
	touchAge = time.Hour
	// slack is room for the pages that an insertion may split.
	slack = 16 << 10
)

// A table has rows with a digest and a time of use. Their data lies in another,
// so that recording a use writes little.
type table struct{ name, data, owner string }

var (
	listTable  = table{"lists", "blocks", "list"}
	valueTable = table{"sealed", "pieces", "value"}
)

// drop deletes the rows that meet an SQL condition, with their data.
func (t table) drop(tx *sql.Tx, condition string, args ...any) error {
	rows := " FROM " + t.name + " WHERE " + condition
	if _, err := tx.Exec("DELETE FROM "+t.data+" WHERE "+t.owner+" IN (SELECT digest"+rows+")", args...); err != nil {
		return err
	}
	_, err := tx.Exec("DELETE"+rows, args...)
	return err
}

// touch records the use of a row. If it cannot, the row only ages sooner.
func (s *Store) touch(t table, digest []byte, used int64) {
	now := time.Now()
	if now.Sub(time.Unix(used, 0)) < touchAge {
		return
	}
	_ = s.write(func(tx *sql.Tx) error {
		_, err := tx.Exec("UPDATE "+t.name+" SET used = ? WHERE digest = ?", now.Unix(), digest)
		return err
	})
}

// limitBeside returns what the rest may take if so many bytes are to be added.
// Room is made first, because a file grows but does not shrink.
func (s *Store) limitBeside(bytes int64) int64 { return s.limit - bytes - bytes/64 - slack }

// makeRoom drops the lists and values that were used longest ago, but never keep,
// until the rest take at most limit bytes and the lists are at most maxLists.
func makeRoom(tx *sql.Tx, limit int64, keep []byte) error {
	for {
		var bytes, lists int64
		err := tx.QueryRow("SELECT (page_count - freelist_count) * page_size, (SELECT count(*) FROM lists)"+
			" FROM pragma_page_count, pragma_freelist_count, pragma_page_size").Scan(&bytes, &lists)
		if err != nil || bytes <= limit && lists <= maxLists {
			return err
		}
		var isList bool
		var oldest, dropped int64
		err = tx.QueryRow(`SELECT list, id FROM (SELECT true AS list, rowid AS id, used FROM lists WHERE digest <> ?
			UNION ALL SELECT * FROM (SELECT false, rowid, used FROM sealed WHERE ? ORDER BY used, rowid LIMIT 1))
			ORDER BY used, list, id LIMIT 1`, keep, bytes > limit).Scan(&isList, &oldest)
		if errors.Is(err, sql.ErrNoRows) {
			return ErrLimit
		} else if err != nil {
			return err
		}
		t := valueTable
		if isList {
			t = listTable
		}
		if err := t.drop(tx, "rowid = ?", oldest); err != nil {
			return err
		}
		// Only damage can keep a row from going, and it must not loop here.
		if err := tx.QueryRow("SELECT changes()").Scan(&dropped); err != nil {
			return err
		} else if dropped == 0 {
			return ErrDamaged
		}
	}
}
