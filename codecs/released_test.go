package codecs_test

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"simil/codecs"
	"simil/codecs/internal/codectest"
)

// Each version of each codec leaves two files in testdata/released: a container
// that every later version must open, and a record of its streams and sizes.
// Caches hold sizes by version, so a size may change only when the version does.
var (
	update = flag.Bool("update", false, "record the codec versions that have no record yet")
	force  = flag.Bool("force", false, "with -update, also replace the record of a version that was never released")
)

const released = "testdata/released"

func TestReleasedVersionsDoNotChange(t *testing.T) {
	codectest.Slow(t)
	forEach(t, func(t *testing.T, codec codecs.Codec) {
		info := codec.Info()
		container, err := codecs.Compress(codec, readFile(t, "testdata/sample.txt"))
		if err != nil {
			t.Fatal(err)
		}
		for extension, got := range map[string][]byte{".simil": container, ".txt": record(codec)} {
			path := filepath.Join(released, fmt.Sprintf("%s-v%d%s", info.Name, info.Version, extension))
			want, err := os.ReadFile(path)
			switch {
			case *update && (os.IsNotExist(err) || *force):
				if err := os.WriteFile(path, got, 0o666); err != nil {
					t.Fatal(err)
				}
			case err != nil:
				t.Errorf("%v\nrecord this version: go test ./codecs -run Released -update", err)
			case !bytes.Equal(got, want):
				t.Errorf("the codec no longer gives %s. Raise its Version, then: go test ./codecs -run Released -update\n"+
					"If this version was never released, add -force instead.", path)
			}
		}
	})
}

func TestReleasedContainersOpen(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(released, "*.simil"))
	if len(paths) < len(codecs.All()) {
		t.Errorf("found %d containers for %d codecs", len(paths), len(codecs.All()))
	}
	for _, path := range paths {
		data, err := codecs.Decompress(bytes.NewReader(readFile(t, path)))
		if err != nil || !bytes.Equal(data, readFile(t, "testdata/sample.txt")) {
			t.Errorf("%s does not give the sample back (error: %v)", path, err)
		}
	}
}

// record describes what a codec makes of bytes, tokens and bases. The longest
// sample reaches the points where counts are halved.
func record(codec codecs.Codec) []byte {
	var b strings.Builder
	meter := codec.NewMeter()
	for _, sample := range []struct{ length, alphabet int }{
		{0, codecs.ByteAlphabet}, {999, 4}, {999, 20}, {60_001, codecs.ByteAlphabet}, {5001, codecs.MaxAlphabet},
	} {
		x := codectest.Text(1, sample.length, sample.alphabet)
		y := codectest.Join(codectest.Text(5, 300, sample.alphabet), codectest.Text(1, sample.length/3, sample.alphabet))
		stream, bits := codec.Encode(x)
		prepared := meter.Prepare(x)
		meter.Prime(prepared)
		fmt.Fprintf(&b, "length=%d alphabet=%d sha256=%.8x written=%d counted=%d joint=%d\n",
			sample.length, sample.alphabet, sha256.Sum256(stream), bits, prepared.Bits(), meter.Joint(meter.Prepare(y)))
	}
	return []byte(b.String())
}

func readFile(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}
