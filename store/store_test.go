//go:build cgo

package store

import (
	"bytes"
	"errors"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"simil/ncd"
)

// sizes holds what a cache should: {model, x} and {model, x, y} give bits.
type sizes map[[3]ncd.Key]int64

func key(n int) ncd.Key { return ncd.Key{1, byte(n >> 16), byte(n >> 8), byte(n)} }

func keys(from, to int) []ncd.Key {
	var items []ncd.Key
	for n := from; n < to; n++ {
		items = append(items, key(n))
	}
	return items
}

// trueSize is the one right size for a model and one item or two.
func trueSize(k [3]ncd.Key) int64 {
	sum := digest(k[0], append(k[1][:], k[2][:]...))
	return (int64(sum[0])<<8 | int64(sum[1])) << (sum[2] / 250 * 30)
}

// save stores the sizes that keep picks, and returns them.
func save(s *Store, model ncd.Key, items []ncd.Key, keep func() bool) (sizes, error) {
	saved := sizes{}
	singles := slices.Repeat([]int64{ncd.Unknown}, len(items))
	var rows []ncd.Row
	for x := range items {
		if k := [3]ncd.Key{model, items[x]}; keep() {
			saved[k] = trueSize(k)
			singles[x] = saved[k]
		}
		row := ncd.Row{Item: x}
		for i := range items {
			y := (i + x) % len(items)
			if k := [3]ncd.Key{model, items[x], items[y]}; keep() {
				saved[k] = trueSize(k)
				row.Partners, row.Bits = append(row.Partners, int32(y)), append(row.Bits, saved[k])
			}
		}
		rows = append(rows, row)
	}
	return saved, s.Save(model, items, singles, rows)
}

func all() bool { return true }

func mustSave(t *testing.T, s *Store, model ncd.Key, items []ncd.Key) sizes {
	t.Helper()
	saved, err := save(s, model, items, all)
	if err != nil {
		t.Fatal(err)
	}
	return saved
}

// load returns what s gives for items, even if it then fails.
func load(s *Store, model ncd.Key, items []ncd.Key) (sizes, error) {
	found := sizes{}
	singles, err := s.Singles(model, items)
	for x, bits := range singles {
		if bits != ncd.Unknown {
			found[[3]ncd.Key{model, items[x]}] = bits
		}
	}
	return found, errors.Join(err, s.Joints(model, items, 1<<40, func(row ncd.Row) {
		for k, y := range row.Partners {
			found[[3]ncd.Key{model, items[row.Item], items[y]}] = row.Bits[k]
		}
	}))
}

func expect(t *testing.T, s *Store, model ncd.Key, items []ncd.Key, want sizes) {
	t.Helper()
	if got, err := load(s, model, items); err != nil || !maps.Equal(got, want) {
		t.Fatalf("got %d sizes and error %v, want these %d", len(got), err, len(want))
	}
}

func newPath(t *testing.T) string { return filepath.Join(t.TempDir(), "sizes.db") }

func mustOpen(t *testing.T, path string, limit int64) *Store {
	t.Helper()
	s, err := Open(path, limit)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { s.Close() })
	return s
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func TestStoreAgreesWithAMap(t *testing.T) {
	s := mustOpen(t, newPath(t), 0)
	rapid.Check(t, func(t *rapid.T) {
		if _, err := s.db.Exec("DELETE FROM lists; DELETE FROM blocks"); err != nil {
			t.Fatal(err)
		}
		held := sizes{}
		for range 6 {
			model := key(rapid.IntRange(0, 1).Draw(t, "model"))
			items := slices.DeleteFunc(keys(0, 7), func(ncd.Key) bool { return rapid.Bool().Draw(t, "absent") })
			want := maps.Clone(held)
			maps.DeleteFunc(want, func(k [3]ncd.Key, _ int64) bool {
				return k[0] != model || !slices.Contains(items, k[1]) || k[2] != ncd.Key{} && !slices.Contains(items, k[2])
			})
			if got, err := load(s, model, items); err != nil || !maps.Equal(got, want) {
				t.Fatalf("got %v and error %v, want %v", got, err, want)
			}
			saved, err := save(s, model, items, func() bool { return rapid.Bool().Draw(t, "keep") })
			if err != nil {
				t.Fatal(err)
			}
			maps.Copy(held, saved)
		}
	})
}

func TestANewCacheIsInWALModeWhateverItsName(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new folder", "50% #1 ?mode=ro&é.db")
	s := mustOpen(t, path, 0)
	want := mustSave(t, s, key(0), keys(0, 400))
	var mode string
	if err := s.db.QueryRow("PRAGMA journal_mode").Scan(&mode); err != nil || mode != "wal" {
		t.Errorf("journal mode %q, error %v", mode, err)
	}
	must(t, s.Close())
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 || entries[0].Name() != filepath.Base(path) {
		t.Errorf("the folder holds %v", entries)
	}
	s = mustOpen(t, path, 0)
	expect(t, s, key(0), keys(0, 400), want)

	found := 0
	must(t, s.Joints(key(0), keys(0, 400), 10, func(row ncd.Row) { found += len(row.Bits) }))
	if found == 0 || found > blockSizes {
		t.Errorf("a small budget gave %d sizes", found)
	}
}

func TestTheLimitBoundsTheFileAndSparesWhatIsInUse(t *testing.T) {
	const limit = 300 << 10
	path := newPath(t)
	s := mustOpen(t, path, limit)
	favourite := mustSave(t, s, key(0), keys(0, 100))
	for model := 1; model <= 30; model++ {
		_, err := s.db.Exec("UPDATE lists SET used = used - 7200")
		must(t, err)
		expect(t, s, key(0), keys(0, 100), favourite)
		latest := mustSave(t, s, key(model), keys(0, 100))
		expect(t, s, key(model), keys(0, 100), latest)
	}
	expect(t, s, key(1), keys(0, 100), sizes{})
	if _, err := save(s, key(99), keys(0, 400), all); !errors.Is(err, ErrLimit) {
		t.Errorf("a run larger than the limit gave %v", err)
	}
	expect(t, s, key(0), keys(0, 100), favourite)
	must(t, s.Close())
	if size := len(read(t, path)); size > limit {
		t.Errorf("the file has %d bytes", size)
	}
}

func TestTheNumberOfListsIsBounded(t *testing.T) {
	s := mustOpen(t, newPath(t), 0)
	for n := range maxLists + 5 {
		mustSave(t, s, key(0), keys(n, n+1))
	}
	if info, err := s.Info(); err != nil || info.Lists != maxLists || info.Singles != maxLists {
		t.Errorf("%+v, error %v", info, err)
	}
	expect(t, s, key(0), keys(0, 5), sizes{})
}

func TestPruneAndClearGiveRoomBack(t *testing.T) {
	path := newPath(t)
	s := mustOpen(t, path, 0)
	mustSave(t, s, key(0), keys(0, 300))
	_, err := s.db.Exec("UPDATE lists SET used = used - 10*86400")
	must(t, err)
	recent := mustSave(t, s, key(1), keys(0, 10))
	must(t, s.Prune(time.Now().AddDate(0, 0, -11)))
	if info, _ := s.Info(); info.Lists != 2 || info.Singles != 310 || info.Joints != 300*300+10*10 {
		t.Errorf("after pruning nothing: %+v", info)
	}
	must(t, s.Prune(time.Now().AddDate(0, 0, -9)))
	expect(t, s, key(0), keys(0, 300), sizes{})
	expect(t, s, key(1), keys(0, 10), recent)
	if file, err := os.Stat(path); err != nil || file.Size() > 64<<10 {
		t.Errorf("after pruning: %d bytes, error %v", file.Size(), err)
	}
	must(t, Clear(path))
	expect(t, s, key(1), keys(0, 10), sizes{})
}

func TestMergeIsSafeToRepeat(t *testing.T) {
	target := mustOpen(t, newPath(t), 0)
	random, want := rand.New(rand.NewPCG(3, 4)), sizes{}
	for range 3 {
		path := newPath(t)
		shard := mustOpen(t, path, 0)
		saved, err := save(shard, key(0), keys(0, 40), func() bool { return random.IntN(3) == 0 })
		must(t, errors.Join(err, shard.Close()))
		maps.Copy(want, saved)
		before := read(t, path)
		for _, gain := range []int{len(saved), 0} {
			if added, err := target.Merge(t.Context(), path); err != nil || added != int64(gain) {
				t.Fatalf("added %d with error %v, want %d", added, err, gain)
			}
		}
		if !bytes.Equal(read(t, path), before) {
			t.Error("merging changed its source")
		}
	}
	if added, err := target.Merge(t.Context(), target.path); added != 0 || err != nil {
		t.Errorf("merging a cache into itself added %d with error %v", added, err)
	}
	expect(t, target, key(0), keys(0, 40), want)
}
