//go:build cgo

package store

import (
	"bufio"
	"bytes"
	"database/sql"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"simil/codecs"
	"simil/ncd"
)

var writeVersion = flag.Bool("write-version", false, "add a cache of the current schema version to testdata")

// TestMain makes the test binary a writer of a cache when another test asks.
func TestMain(m *testing.M) {
	path := os.Getenv("STORE_TEST_WRITE")
	if path == "" {
		os.Exit(m.Run())
	}
	var from, to int
	fmt.Sscan(os.Getenv("STORE_TEST_MODELS"), &from, &to)
	fmt.Println("ready")
	os.Stdin.Read(make([]byte, 1))
	s, err := Open(path, 0)
	for model := from; model < to && err == nil; model++ {
		if _, err = save(s, key(model), keys(0, 30), all); err == nil {
			fmt.Println("saved")
		}
	}
	if err == nil {
		err = s.Close()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// startWriter returns a process that, once start is called, opens the cache and
// saves sizes under each of some models, printing a line after each.
func startWriter(t *testing.T, path string, from, to int) (writer *exec.Cmd, lines *bufio.Scanner, start func() error) {
	writer = exec.CommandContext(t.Context(), os.Args[0])
	writer.Env = append(os.Environ(), "STORE_TEST_WRITE="+path, fmt.Sprint("STORE_TEST_MODELS=", from, " ", to), "GORACE=atexit_sleep_ms=0")
	writer.Stderr = os.Stderr
	stdin, err := writer.StdinPipe()
	must(t, err)
	stdout, err := writer.StdoutPipe()
	must(t, err)
	must(t, writer.Start())
	lines = bufio.NewScanner(stdout)
	lines.Scan()
	return writer, lines, stdin.Close
}

func checkTrue(t *testing.T, found sizes) {
	t.Helper()
	for k, bits := range found {
		if bits != trueSize(k) {
			t.Fatalf("the cache gave %d for a size of %d", bits, trueSize(k))
		}
	}
}

func checkWhole(t *testing.T, s *Store, model int) {
	t.Helper()
	found, err := load(s, key(model), keys(0, 30))
	if err != nil || len(found) != 30+30*30 {
		t.Fatalf("model %d has %d sizes, error %v", model, len(found), err)
	}
	checkTrue(t, found)
}

func TestAKilledWriterLeavesAUsableCache(t *testing.T) {
	// The moments crowd at the start, while the file is being set up.
	for moment := range 40 {
		path := newPath(t)
		writer, lines, start := startWriter(t, path, 0, 8)
		start()
		time.Sleep(time.Duration(moment*moment) * 10 * time.Microsecond)
		writer.Process.Kill()
		saved := 0
		for lines.Scan() {
			saved++
		}
		writer.Wait()

		s := mustOpen(t, path, 0)
		for model := range saved {
			checkWhole(t, s, model)
		}
		mustSave(t, s, key(saved), keys(0, 30))
		checkWhole(t, s, saved)
	}
}

func TestFourWritersShareANewCache(t *testing.T) {
	for range 10 {
		path := newPath(t)
		var writers []*exec.Cmd
		var starts []func() error
		for i := range 4 {
			writer, _, start := startWriter(t, path, i, i+3)
			writers, starts = append(writers, writer), append(starts, start)
		}
		for _, start := range starts {
			start()
		}
		for _, writer := range writers {
			must(t, writer.Wait())
		}
		s := mustOpen(t, path, 0)
		for model := range 6 {
			checkWhole(t, s, model)
		}
	}
}

// filledCache returns the path of a closed cache that checkWhole accepts.
func filledCache(t *testing.T) string {
	path := newPath(t)
	s := mustOpen(t, path, 0)
	for model := range 3 {
		mustSave(t, s, key(model), keys(0, 30))
		must(t, s.Keep(secret(model), valueOf(model, 3000)))
	}
	must(t, s.Close())
	return path
}

func TestDamageNeverGivesAWrongSizeOrValue(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and uses one goroutine")
	}
	path := filledCache(t)
	good, random, noticed := read(t, path), rand.New(rand.NewPCG(5, 6)), 0
	for trial := range 400 {
		data := bytes.Clone(good)
		at := headerSize + random.IntN(len(data)-headerSize)
		switch trial % 4 {
		case 0:
			data = data[:at]
		case 1:
			clear(data[at:min(at+512, len(data))])
		default:
			for data[at] == 0 {
				at = headerSize + random.IntN(len(data)-headerSize)
			}
			data[at] ^= 1 << random.IntN(8)
		}
		must(t, os.WriteFile(path, data, 0o666))
		s, err := Open(path, 0)
		if err == nil {
			for model := range 3 {
				found, loadErr := load(s, key(model), keys(0, 30))
				checkTrue(t, found)
				value, recallErr := s.Recall(secret(model))
				if value != nil && !bytes.Equal(value, valueOf(model, 3000)) {
					t.Fatalf("trial %d changed a value", trial)
				}
				err = errors.Join(err, loadErr, recallErr)
			}
			_, saveErr := save(s, key(3), keys(0, 30), all)
			err = errors.Join(err, saveErr, s.Close())
		}
		if err == nil {
			continue
		}
		noticed++
		if !errors.Is(err, ErrDamaged) || !strings.Contains(err.Error(), path) {
			t.Fatalf("trial %d: %v", trial, err)
		}
		must(t, Clear(path))
		s = mustOpen(t, path, 0)
		mustSave(t, s, key(0), keys(0, 30))
		checkWhole(t, s, 0)
		must(t, s.Close())
	}
	if noticed < 200 {
		t.Errorf("only %d of 400 kinds of damage were noticed", noticed)
	}
}

func execute(t *testing.T, path, statements string) {
	db, err := sql.Open(driverName, path)
	must(t, err)
	_, err = db.Exec(statements)
	must(t, errors.Join(err, db.Close()))
}

func TestOtherFilesAreLeftAlone(t *testing.T) {
	text, short, foreign, newer := newPath(t), newPath(t), newPath(t), filledCache(t)
	must(t, os.WriteFile(text, bytes.Repeat([]byte("grades\n"), 99), 0o666))
	must(t, os.WriteFile(short, []byte("x"), 0o666))
	execute(t, foreign, "CREATE TABLE lists (name); INSERT INTO lists VALUES ('shopping')")
	execute(t, newer, fmt.Sprintf("PRAGMA user_version = %d", schemaVersion+1))
	target := mustOpen(t, newPath(t), 0)
	for path, want := range map[string]error{text: ErrNotCache, short: ErrNotCache, foreign: ErrNotCache, newer: ErrNewer} {
		before := read(t, path)
		_, openErr := Open(path, 0)
		_, mergeErr := target.Merge(t.Context(), path)
		for _, err := range []error{openErr, mergeErr, Clear(path)} {
			if !errors.Is(err, want) || !strings.Contains(err.Error(), path) {
				t.Errorf("got %v, want %v", err, want)
			}
		}
		if beside, _ := os.ReadDir(filepath.Dir(path)); len(beside) != 1 || !bytes.Equal(read(t, path), before) {
			t.Errorf("%v: the file changed, or has company: %v", want, beside)
		}
	}
	for _, path := range []string{t.TempDir(), os.DevNull} {
		if _, err := Open(path, 0); !errors.Is(err, ErrNotCache) {
			t.Errorf("%s gave %v", path, err)
		}
	}
}

func TestAReadOnlyCacheIsStillRead(t *testing.T) {
	path := filledCache(t)
	must(t, os.Chmod(path, 0o444))
	before := read(t, path)
	s := mustOpen(t, path, 0)
	checkWhole(t, s, 2)
	if _, err := save(s, key(3), keys(0, 30), all); !s.ReadOnly() || !errors.Is(err, ErrReadOnly) {
		t.Errorf("saving gave %v", err)
	}
	if added, err := mustOpen(t, newPath(t), 0).Merge(t.Context(), path); err != nil || added != 3*930 {
		t.Errorf("merging it added %d with error %v", added, err)
	}
	if beside, _ := os.ReadDir(filepath.Dir(path)); len(beside) != 1 || !bytes.Equal(read(t, path), before) {
		t.Errorf("the file changed, or has company: %v", beside)
	}
}

func TestAFullDiskLosesNothingThatWasSaved(t *testing.T) {
	s := mustOpen(t, filledCache(t), 0)
	// SQLite reports this bound as it does a full disk.
	_, err := s.db.Exec("PRAGMA max_page_count = 1")
	must(t, err)
	if _, err := save(s, key(3), keys(0, 200), all); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("saving gave %v", err)
	}
	checkWhole(t, s, 2)
	expect(t, s, key(3), keys(0, 200), sizes{})
}

// Each schema version keeps a file in testdata, for every later one to read.
func TestCachesOfEveryVersionAreRead(t *testing.T) {
	name := func(version int) string { return filepath.Join("testdata", fmt.Sprintf("version-%d.db", version)) }
	// The keys come from a Set, because how it derives them is stored too.
	items := keptItems()
	if *writeVersion {
		s := mustOpen(t, name(schemaVersion), 0)
		_, err := ncd.NewSet(items, ncd.Options{Codec: lengths{}, Cache: s}).MeasureAll(t.Context(), len(items))
		must(t, errors.Join(err, s.Close()))
	}
	for version := 1; version <= schemaVersion; version++ {
		path := newPath(t)
		must(t, os.WriteFile(path, read(t, name(version)), 0o666))
		set := ncd.NewSet(items, ncd.Options{Codec: lengths{}, Cache: mustOpen(t, path, 0)})
		table, err := set.MeasureAll(t.Context(), len(items))
		must(t, errors.Join(err, set.CacheErr()))
		if got, want := table.Sizes(0, 2), (ncd.Sizes{X: 5, Y: 11, XY: 5011, YX: 11005}); got != want || set.Stats() != (ncd.Stats{Reused: 9}) {
			t.Errorf("version %d: sizes %v, want %v; %+v", version, got, want, set.Stats())
		}
	}
}

func keptItems() []codecs.Sequence {
	return []codecs.Sequence{codecs.Bytes([]byte("first")), codecs.Bytes([]byte("second")), codecs.Bytes([]byte("and a third"))}
}

// lengths is a codec whose sizes will never change.
type lengths struct {
	codecs.Codec
	x length
}

type length int64

func (l length) Bits() int64                               { return int64(l) }
func (lengths) Info() codecs.Info                          { return codecs.Info{Name: "lengths", Version: 1, Variant: "plain"} }
func (lengths) NewMeter() codecs.Meter                     { return &lengths{} }
func (*lengths) Prepare(s codecs.Sequence) codecs.Prepared { return length(len(s.Symbols)) }
func (m *lengths) Prime(x codecs.Prepared)                 { m.x = x.(length) }
func (m *lengths) Joint(y codecs.Prepared) int64           { return 1000*m.x.Bits() + y.Bits() }
