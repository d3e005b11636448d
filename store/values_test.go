//go:build cgo

package store

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"testing"
	"time"

	"simil/ncd"
)

func secret(n int) [32]byte { return [32]byte{byte(n), byte(n >> 8)} }

func valueOf(n, length int) []byte {
	value := make([]byte, length)
	rand.NewChaCha8(secret(n)).Read(value)
	return value
}

// expectValue checks the value of secret n. want is nil if there should be none.
func expectValue(t *testing.T, s *Store, n int, want []byte) {
	t.Helper()
	if got, err := s.Recall(secret(n)); err != nil || !bytes.Equal(got, want) || (got == nil) != (want == nil) {
		t.Errorf("value %d has %d bytes and error %v, want these %d", n, len(got), err, len(want))
	}
}

func age(t *testing.T, s *Store) {
	_, err := s.db.Exec("UPDATE lists SET used = used - 86400; UPDATE sealed SET used = used - 86400")
	must(t, err)
}

func TestValuesComeBackWholeAndAreNotReadable(t *testing.T) {
	path := newPath(t)
	s := mustOpen(t, path, 0)
	lengths := []int{0, 1, 100, pieceSize - 1, pieceSize, pieceSize + 1, 3*pieceSize + 7}
	var keepers sync.WaitGroup
	for n, length := range lengths {
		keepers.Go(func() {
			expectValue(t, s, n, nil)
			if err := errors.Join(s.Keep(secret(n), valueOf(99, pieceSize)), s.Keep(secret(n), valueOf(n, length))); err != nil {
				t.Error(err)
			}
		})
	}
	keepers.Wait()
	must(t, s.Close())
	file := read(t, path)
	s = mustOpen(t, path, 0)
	for n, length := range lengths {
		value, secret := valueOf(n, length), secret(n)
		expectValue(t, s, n, value)
		if length >= 100 && (bytes.Contains(file, value[:16]) || bytes.Contains(file, derive("simil value key", secret)[:16])) {
			t.Errorf("the file shows value %d, or its key", n)
		}
	}
}

func TestValuesAndSizesShareTheLimit(t *testing.T) {
	const limit, length = 400 << 10, 50 << 10
	path := newPath(t)
	s := mustOpen(t, path, limit)
	mustSave(t, s, key(0), keys(0, 100))
	for n := range 20 {
		age(t, s)
		must(t, s.Keep(secret(n), valueOf(n, length)))
		expectValue(t, s, 0, valueOf(0, length))
	}
	expect(t, s, key(0), keys(0, 100), sizes{})
	expectValue(t, s, 1, nil)
	for _, length := range []int{limit, limit - 40<<10} {
		if err := s.Keep(secret(99), valueOf(99, length)); !errors.Is(err, ErrLimit) {
			t.Errorf("a value of %d bytes gave %v", length, err)
		}
	}
	expectValue(t, s, 19, valueOf(19, length))
	age(t, s)
	for model := range 12 {
		mustSave(t, s, key(model), keys(0, 100))
	}
	expectValue(t, s, 19, nil)
	must(t, s.Close())
	if size := len(read(t, path)); size > limit {
		t.Errorf("the file has %d bytes", size)
	}
}

func TestADamagedValueIsLostAndCanBeKeptAgain(t *testing.T) {
	want := valueOf(0, 3*pieceSize+1)
	for _, damage := range []string{
		"UPDATE pieces SET data = zeroblob(length(data)) WHERE place = 2",
		"UPDATE pieces SET place = 0 WHERE place = 2",
		"DELETE FROM pieces WHERE place = 4",
		"DELETE FROM pieces WHERE place = 1",
		"UPDATE pieces SET data = (SELECT data FROM pieces WHERE place = 2 ORDER BY rowid DESC) WHERE place = 2",
	} {
		s := mustOpen(t, newPath(t), 0)
		must(t, errors.Join(s.Keep(secret(0), want), s.Keep(secret(1), valueOf(1, len(want)))))
		_, err := s.db.Exec(damage)
		must(t, err)
		if got, err := s.Recall(secret(0)); got != nil || !errors.Is(err, ErrDamaged) {
			t.Errorf("%s: %d bytes, error %v", damage, len(got), err)
		}
		must(t, s.Keep(secret(0), want))
		expectValue(t, s, 0, want)
	}
}

func TestPruneAndClearLeaveNoTraceOfAValue(t *testing.T) {
	path := newPath(t)
	// It stays open, as in another run, so closing does not remove the log.
	s := mustOpen(t, path, 0)
	var traces [2][]byte
	for n := range traces {
		age(t, s)
		must(t, s.Keep(secret(n), valueOf(n, 2000)))
		must(t, s.db.QueryRow("SELECT substr(data, 1, 32) FROM pieces WHERE value = ?", valueID(secret(n))).Scan(&traces[n]))
	}
	check := func(want ...bool) {
		t.Helper()
		files := append(read(t, path), read(t, path+"-wal")...)
		for n, trace := range traces {
			if bytes.Contains(files, trace) != want[n] || bytes.Contains(files, valueID(secret(n))) != want[n] {
				t.Errorf("value %d should be on disk: %v", n, want[n])
			}
		}
	}
	check(true, true)
	must(t, s.Prune(time.Now().Add(-time.Hour)))
	check(false, true)
	if info, err := s.Info(); err != nil || info.Values != 1 || info.ValueBytes != 2000+sealSize {
		t.Errorf("%+v, error %v", info, err)
	}
	must(t, Clear(path))
	check(false, false)
}

func TestMergeCopiesTheValuesThatFit(t *testing.T) {
	path := newPath(t)
	source, target := mustOpen(t, path, 0), mustOpen(t, newPath(t), 3*pieceSize)
	fits := valueOf(1, pieceSize+5)
	must(t, errors.Join(source.Keep(secret(0), valueOf(0, 4*pieceSize)), source.Keep(secret(1), fits), source.Close()))
	for range 2 {
		_, err := target.Merge(t.Context(), path)
		must(t, err)
		expectValue(t, target, 0, nil)
		expectValue(t, target, 1, fits)
	}
}

func expectMode(t *testing.T, want os.FileMode, paths ...string) {
	t.Helper()
	for _, path := range paths {
		info, err := os.Stat(path)
		must(t, err)
		if info.Mode().Perm() != want && runtime.GOOS != "windows" {
			t.Errorf("%s has mode %v, want %v", path, info.Mode(), want)
		}
	}
}

func TestANewCacheIsPrivate(t *testing.T) {
	path := filepath.Join(t.TempDir(), "simil", "sizes.db")
	must(t, mustOpen(t, path, 0).Keep(secret(0), nil))
	expectMode(t, 0o700, filepath.Dir(path))
	expectMode(t, 0o600, path, path+"-wal", path+"-shm")
}

func TestACacheOfVersion1(t *testing.T) {
	released := read(t, filepath.Join("testdata", "version-1.db"))
	copyOf := func(mode os.FileMode) string {
		path := newPath(t)
		must(t, errors.Join(os.WriteFile(path, released, mode), os.Chmod(path, mode)))
		return path
	}
	serves := func(s *Store, version int) {
		t.Helper()
		set := ncd.NewSet(keptItems(), ncd.Options{Codec: lengths{}, Cache: s})
		_, err := set.MeasureAll(t.Context(), 3)
		info, infoErr := s.Info()
		if must(t, errors.Join(err, infoErr)); set.Stats() != (ncd.Stats{Reused: 9}) || info.Version != version {
			t.Errorf("%+v from %+v", set.Stats(), info)
		}
		expectValue(t, s, 0, nil)
	}

	path := copyOf(0o664)
	migrated := mustOpen(t, path, 0)
	serves(migrated, schemaVersion)
	must(t, migrated.Keep(secret(0), []byte("text")))
	expectValue(t, migrated, 0, []byte("text"))
	expectMode(t, 0o600, path, path+"-wal", path+"-shm")

	serves(mustOpen(t, copyOf(0o444), 0), 1)

	for _, mode := range []os.FileMode{0o664, 0o444} {
		source, target := copyOf(mode), mustOpen(t, newPath(t), 0)
		_, err := target.Merge(t.Context(), source)
		must(t, err)
		serves(target, schemaVersion)
		if expectMode(t, mode, source); !bytes.Equal(read(t, source), released) {
			t.Error("merging changed its source")
		}
	}
}
