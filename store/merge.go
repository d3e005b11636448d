package store

import (
	"context"
	"database/sql"
	"os"
	"slices"
	"time"
)

// Merge copies into s what the cache at path holds and s lacks, and returns how
// many sizes that was. Merging a cache again adds nothing. If it fails or ctx
// ends, what it has copied stays. The other cache keeps its schema.
func (s *Store) Merge(ctx context.Context, path string) (added int64, err error) {
	source := &Store{path: path, asItIs: true}
	file, err := os.Stat(path)
	if err != nil {
		return 0, source.failure(err)
	}
	if file.Mode().IsRegular() && file.Size() == 0 || os.SameFile(file, s.file) {
		return 0, nil
	}
	if err := source.open(); err != nil {
		return 0, source.failure(err)
	}
	defer source.Close()
	// The sizes come last, so that they are not dropped to make room.
	if err := s.mergeValues(ctx, source); err != nil {
		return 0, err
	}
	return s.mergeSizes(ctx, source)
}

// mergeValues copies values as they are sealed, leaving out any that is too large.
func (s *Store) mergeValues(ctx context.Context, source *Store) error {
	if source.version < valuesVersion {
		return nil
	}
	type value struct {
		id    []byte
		bytes int64
	}
	var values []value
	err := source.each(func(rows *sql.Rows) error {
		var v value
		err := scan(rows, &v.id, &v.bytes)
		values = append(values, v)
		return err
	}, "SELECT digest, (SELECT sum(length(data)) FROM pieces WHERE value = digest) FROM sealed ORDER BY used, rowid")
	if err != nil {
		return source.failure(err)
	}
	for _, v := range values {
		if err := ctx.Err(); err != nil {
			return err
		}
		var held bool
		if err := s.db.QueryRow("SELECT count(*) FROM sealed WHERE digest = ?", v.id).Scan(&held); err != nil {
			return s.failure(err)
		} else if held {
			continue
		}
		atFault := s
		err := s.addValue(v.id, v.bytes, func(put func([]byte) error) error {
			var stopped error
			err := source.eachPiece(v.id, func(piece []byte, _, _ int, _ int64) error {
				stopped = put(piece)
				return stopped
			})
			if err != nil && stopped == nil {
				atFault = source
			}
			return err
		})
		if err != nil && err != ErrLimit {
			return atFault.failure(err)
		}
	}
	return nil
}

func (s *Store) mergeSizes(ctx context.Context, source *Store) (added int64, err error) {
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
