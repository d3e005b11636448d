package store

import (
	"database/sql"
	"time"

	"simil/ncd"
)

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
		room := int64(0)
		for _, b := range blocks {
			room += int64(len(b.data))
		}
		if err := makeRoom(tx, s.limitBeside(room), l.digest[:]); err != nil {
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
