package store

import (
	"bytes"
	"database/sql"
	"slices"

	"simil/ncd"
)

const keySize = len(ncd.Key{})

// A list is the keys of the items that one run measured under one model.
type list struct {
	digest, model ncd.Key
	used          int64
	keys          []byte
}

const listColumns = "digest, model, used, keys"

// scanList reads listColumns. The keys are valid until the next row.
func scanList(rows *sql.Rows) (list, error) {
	var l list
	var sum, model, keys sql.RawBytes
	if scan(rows, &sum, &model, &l.used, &keys) != nil || len(sum) != keySize || len(model) != keySize || len(keys)%keySize != 0 {
		return l, ErrDamaged
	}
	l.digest, l.model, l.keys = ncd.Key(sum), ncd.Key(model), keys
	return l, nil
}

func (l list) intact() bool { return digest(l.model, l.keys) == l.digest }

// A match is a stored list that has some of the items that a run asks about.
type match struct {
	digest ncd.Key
	used   int64
	// places gives each of its keys' place among those items, or -1.
	places []int32
	shared int
}

// matches returns the lists that share any of items, those that share the most
// first, and of those the shortest.
func (s *Store) matches(model ncd.Key, items []ncd.Key) ([]match, error) {
	if s.damaged.Load() {
		return nil, ErrDamaged
	}
	var matches []match
	err := s.each(func(rows *sql.Rows) error {
		l, err := scanList(rows)
		if err != nil {
			return err
		}
		m := match{digest: l.digest, used: l.used}
		if m.places, m.shared = locate(l.keys, items); m.shared == 0 {
			return nil
		}
		if l.model != model || !l.intact() {
			return ErrDamaged
		}
		matches = append(matches, m)
		return nil
	}, "SELECT "+listColumns+" FROM lists WHERE model = ?", model[:])
	slices.SortStableFunc(matches, func(a, b match) int {
		if a.shared != b.shared {
			return b.shared - a.shared
		}
		return len(a.places) - len(b.places)
	})
	return matches, err
}

// locate walks two ascending lists in step. It returns nil if they share no key.
func locate(keys []byte, items []ncd.Key) (places []int32, shared int) {
	count := len(keys) / keySize
	for k, i := 0, 0; k < count && i < len(items); {
		order := bytes.Compare(keys[k*keySize:][:keySize], items[i][:])
		if order == 0 {
			if places == nil {
				places = slices.Repeat([]int32{-1}, count)
			}
			places[k] = int32(i)
			shared++
		}
		if order <= 0 {
			k++
		}
		if order >= 0 {
			i++
		}
	}
	return places, shared
}

// eachBlock visits the blocks of a list that meet an SQL condition, the smallest
// first. The data is checked, and valid only during the call.
func (s *Store) eachBlock(list ncd.Key, condition string, visit func(block) error) error {
	return s.each(func(rows *sql.Rows) error {
		var b block
		var sum, data sql.RawBytes
		if err := scan(rows, &b.singles, &b.joints, &sum, &data); err != nil {
			return err
		}
		if want := digest(blockKey(list, b.joints), data); !bytes.Equal(sum, want[:]) {
			return ErrDamaged
		}
		b.data = data
		return visit(b)
	}, "SELECT singles, joints, digest, data FROM blocks WHERE list = ? AND "+condition+" ORDER BY joints", list[:])
}

// blockKey binds a block's checksum to its list and to its kind.
func blockKey(list ncd.Key, joints int64) ncd.Key {
	if joints > 0 {
		list[0] = ^list[0]
	}
	return list
}

// Singles returns the size of each item alone, or ncd.Unknown.
// The items are distinct and ascending, here as in every method.
func (s *Store) Singles(model ncd.Key, items []ncd.Key) ([]int64, error) {
	matches, err := s.matches(model, items)
	if err != nil {
		return nil, s.failure(err)
	}
	singles := slices.Repeat([]int64{ncd.Unknown}, len(items))
	for _, m := range matches {
		if !slices.ContainsFunc(m.places, func(place int32) bool { return place >= 0 && singles[place] == ncd.Unknown }) {
			continue
		}
		err := s.eachBlock(m.digest, "joints = 0", func(b block) error {
			if b.joints != 0 {
				return ErrDamaged
			}
			return unpackSingles(b.data, m.places, singles)
		})
		if err != nil {
			return nil, s.failure(err)
		}
		s.touch(listTable, m.digest[:], m.used)
	}
	return singles, nil
}

// Joints calls found with the sizes held for pairs of these items, and stops
// after going through about budget sizes. found must not use the Store.
func (s *Store) Joints(model ncd.Key, items []ncd.Key, budget int64, found func(ncd.Row)) error {
	matches, err := s.matches(model, items)
	if err != nil {
		return s.failure(err)
	}
	var row ncd.Row
	for _, m := range matches {
		if budget <= 0 {
			break
		}
		useful := false
		err := s.eachBlock(m.digest, "joints > 0", func(b block) error {
			if b.joints <= 0 {
				return ErrDamaged
			}
			err := unpackRows(b.data, m.places, &row, func(row ncd.Row) {
				useful = true
				found(row)
			})
			if budget -= b.joints; err == nil && budget <= 0 {
				return errEnough
			}
			return err
		})
		if err != nil {
			return s.failure(err)
		}
		if useful {
			s.touch(listTable, m.digest[:], m.used)
		}
	}
	return nil
}
