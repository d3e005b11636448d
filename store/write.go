package store

import (
	"database/sql"
	"errors"
	"time"

	"simil/ncd"
)

// maxLists bounds the number of lists, since a run looks at each of its model.
const maxLists = 1000

// Save stores singles, which is nil or has one entry per item, and rows.
func (s *Store) Save(model ncd.Key, items []ncd.Key, singles []int64, rows []ncd.Row) error {
	l := list{model: model, used: time.Now().Unix(), keys: make([]byte, 0, keySize*len(items))}
	for _, key := range items {
		l.keys = append(l.keys, key[:]...)
	}
	l.digest = digest(model, l.keys)
	blocks := packRows(rows)
	if b := packSingles(singles); b.singles > 0 {
		blocks = append(blocks, b)
	}
	if len(blocks) == 0 {
		return nil
	}
	_, err := s.add(l, blocks...)
	return s.failure(err)
}

// add stores a list and blocks of it, all or none, making room if need be.
// It returns how many sizes the blocks that were new hold.
func (s *Store) add(l list, blocks ...block) (added int64, err error) {
	err = s.write(func(tx *sql.Tx) error {
		_, err := tx.Exec("INSERT INTO lists ("+listColumns+") VALUES (?, ?, ?, ?)"+
			" ON CONFLICT (digest) DO UPDATE SET used = excluded.used WHERE used < excluded.used - ?",
			l.digest[:], l.model[:], l.used, l.keys, int64(touchAge.Seconds()))
		if err != nil {
			return err
		}
		// Room is made first, because a file grows but does not shrink.
		room := int64(0)
		for _, b := range blocks {
			room += int64(len(b.data))
		}
		if err := makeRoom(tx, s.limit-room-room/64-slack, l.digest); err != nil {
			return err
		}
		for _, b := range blocks {
			sum := digest(blockKey(l.digest, b.joints), b.data)
			result, err := tx.Exec("INSERT OR IGNORE INTO blocks (list, joints, singles, digest, data) VALUES (?, ?, ?, ?, ?)",
				l.digest[:], b.joints, b.singles, sum[:], b.data)
			if err != nil {
				return err
			}
			if n, _ := result.RowsAffected(); n > 0 {
				added += b.joints + b.singles
			}
		}
		return nil
	})
	if err != nil {
		return 0, err
	}
	return added, nil
}

// slack is room for the pages that an insertion may split.
const slack = 16 << 10

// makeRoom drops the lists that were used longest ago, but never keep, until
// the rest take at most limit bytes and are at most maxLists.
func makeRoom(tx *sql.Tx, limit int64, keep ncd.Key) error {
	for {
		var bytes, lists int64
		err := tx.QueryRow("SELECT (page_count - freelist_count) * page_size, (SELECT count(*) FROM lists)"+
			" FROM pragma_page_count, pragma_freelist_count, pragma_page_size").Scan(&bytes, &lists)
		if err != nil || bytes <= limit && lists <= maxLists {
			return err
		}
		var oldest int64
		err = tx.QueryRow("SELECT rowid FROM lists WHERE digest <> ? ORDER BY used, rowid LIMIT 1", keep[:]).Scan(&oldest)
		if errors.Is(err, sql.ErrNoRows) {
			return ErrLimit
		} else if err != nil {
			return err
		}
		if err := drop(tx, "rowid = ?", oldest); err != nil {
			return err
		}
		// Only damage can keep a list from going, and it must not loop here.
		var left int64
		if err := tx.QueryRow("SELECT count(*) FROM lists").Scan(&left); err != nil {
			return err
		} else if left >= lists {
			return ErrDamaged
		}
	}
}

// drop deletes the lists that meet an SQL condition, with their blocks.
func drop(tx *sql.Tx, condition string, value int64) error {
	if _, err := tx.Exec("DELETE FROM blocks WHERE list IN (SELECT digest FROM lists WHERE "+condition+")", value); err != nil {
		return err
	}
	_, err := tx.Exec("DELETE FROM lists WHERE "+condition, value)
	return err
}
