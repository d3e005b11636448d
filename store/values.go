package store

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/sha256"
	"database/sql"
	"encoding/binary"
	"io"
	"time"
)

const (
	// A value is stored in pieces, so that SQLite never copies the whole of it.
	pieceSize = 256 << 10
	// sealSize is what AES-GCM adds to a piece: a nonce before, and a tag after.
	sealSize = 12 + tagSize
	tagSize  = 16
)

// A seal locks or unlocks the pieces of one value, in order. Each is bound to the
// tag of the one before and the first to the value's length, so that none can be
// moved, lost or taken from another.
type seal struct {
	cipher.AEAD
	bond []byte
}

func derive(label string, secret [sha256.Size]byte) []byte {
	sum := sha256.Sum256(append([]byte(label), secret[:]...))
	return sum[:]
}

func valueID(secret [sha256.Size]byte) []byte { return derive("simil value id", secret)[:keySize] }

func newSeal(secret [sha256.Size]byte, length int) *seal {
	// Neither fails for AES with a key of this size.
	block, _ := aes.NewCipher(derive("simil value key", secret))
	gcm, _ := cipher.NewGCMWithRandomNonce(block)
	return &seal{gcm, binary.AppendUvarint(nil, uint64(length))}
}

func (s *seal) pass(sealed []byte) { s.bond = append(s.bond[:0], sealed[len(sealed)-tagSize:]...) }

// Keep stores some parts as one value, encrypted, in place of any that has the same secret.
// The secret is not stored, and should be a digest of all that the value came from.
func (s *Store) Keep(secret [sha256.Size]byte, parts ...[]byte) error {
	length, value := 0, make([]io.Reader, len(parts))
	for k, part := range parts {
		length, value[k] = length+len(part), bytes.NewReader(part)
	}
	count := length/pieceSize + 1
	return s.failure(s.addValue(valueID(secret), int64(length+count*sealSize), func(put func([]byte) error) error {
		seal, rest, piece := newSeal(secret, length), io.MultiReader(value...), make([]byte, min(length, pieceSize))
		var sealed []byte
		for range count {
			n, _ := io.ReadFull(rest, piece) // The last is short.
			sealed = seal.Seal(sealed[:0], nil, piece[:n], seal.bond)
			if err := put(sealed); err != nil {
				return err
			}
			seal.pass(sealed)
		}
		return nil
	}))
}

// addValue stores all or none of the pieces, of so many bytes, that fill puts.
func (s *Store) addValue(id []byte, bytes int64, fill func(put func([]byte) error) error) error {
	limit := s.limitBeside(bytes)
	if limit < 0 {
		return ErrLimit
	}
	return s.write(func(tx *sql.Tx) error {
		if err := valueTable.drop(tx, "digest = ?", id); err != nil {
			return err
		}
		if err := makeRoom(tx, limit, id); err != nil {
			return err
		}
		if _, err := tx.Exec("INSERT INTO sealed (digest, used) VALUES (?, ?)", id, time.Now().Unix()); err != nil {
			return err
		}
		place := 0
		return fill(func(piece []byte) error {
			place++
			_, err := tx.Exec("INSERT INTO pieces (value, place, data) VALUES (?, ?, ?)", id, place, piece)
			return err
		})
	})
}

// eachPiece visits the pieces of a value, each with the bytes and number of all.
// A piece is valid only during the call.
func (s *Store) eachPiece(id []byte, visit func(piece []byte, bytes, count int, used int64) error) error {
	return s.each(func(rows *sql.Rows) error {
		var piece sql.RawBytes
		var bytes, count int
		var used int64
		if scan(rows, &piece, &bytes, &count, &used) != nil || bytes < count*sealSize || bytes > count*(pieceSize+sealSize) {
			return ErrDamaged
		}
		return visit(piece, bytes, count, used)
	}, `SELECT data, (SELECT sum(length(data)) FROM pieces WHERE value = ?1), (SELECT count(*) FROM pieces WHERE value = ?1),
		(SELECT used FROM sealed WHERE digest = ?1) FROM pieces WHERE value = ?1 ORDER BY place`, id)
}

// Recall returns the value that was kept with a secret, or nil. If only that value
// is damaged, the error is ErrDamaged, and keeping it again mends the cache.
func (s *Store) Recall(secret [sha256.Size]byte) (value []byte, err error) {
	if s.version < valuesVersion {
		return nil, nil
	}
	var seal *seal
	var length int
	var lastUsed int64
	var broken error
	id := valueID(secret)
	err = s.eachPiece(id, func(piece []byte, bytes, count int, used int64) error {
		if seal == nil {
			length, lastUsed = bytes-count*sealSize, used
			seal, value = newSeal(secret, length), make([]byte, 0, length)
		}
		if value, broken = seal.Open(value, nil, piece, seal.bond); broken != nil {
			return errEnough
		}
		seal.pass(piece)
		return nil
	})
	if err != nil || seal == nil {
		return nil, s.failure(err)
	} else if broken != nil || len(value) != length {
		return nil, &Error{s.path, ErrDamaged}
	}
	s.touch(valueTable, id, lastUsed)
	return value, nil
}
