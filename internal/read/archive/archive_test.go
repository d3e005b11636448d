package archive

import (
	"archive/tar"
	"bytes"
	"compress/flate"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"maps"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"

	"simil/internal/read/archive/archivetest"
)

var roomy = Limits{Entries: 1000, Stream: 4 << 20}

// unpack returns an archive's files, and the first error met.
func unpack(data string, limits Limits) (archivetest.Files, error) {
	a, err := Open(strings.NewReader(data), int64(len(data)), limits)
	if err != nil {
		return nil, err
	}
	if a.Cut {
		err = ErrDamaged
	}
	wanted := func(m *Member) bool { return m.Type == 0 && m.Size <= limits.Stream }
	for _, m := range a.Members {
		if wanted(m) {
			m.Want()
		}
	}
	files := archivetest.Files{}
	for _, m := range a.Members {
		if !wanted(m) {
			continue
		}
		if content, readErr := m.Read(); readErr == nil {
			files[m.Name] = string(content)
		} else if err == nil {
			err = readErr
		}
	}
	return files, err
}

// sample has noise that repeats from over 32 KiB away, which only Deflate64's
// longer distances reach, and enough in all for its window to slide.
func sample() archivetest.Files {
	noise := make([]byte, 50_000)
	rand.NewChaCha8([32]byte{1}).Read(noise)
	return archivetest.Files{
		"empty":        "",
		"src/main.c":   strings.Repeat("int main(void) { return 0; }\n", 9),
		"src/far.bin":  strings.Repeat(string(noise), 5),
		"résumé/年.txt": strings.Repeat("a", 70_000),
	}
}

type writer func(testing.TB, archivetest.Files) string

func by7z(flags ...string) writer {
	return func(t testing.TB, f archivetest.Files) string { return archivetest.SevenZip(t, f, flags...) }
}

func tarBy7z(kind string) writer {
	return func(t testing.TB, f archivetest.Files) string {
		return archivetest.SevenZip(t, archivetest.Files{"a.tar": archivetest.Tar(t, f)}, "-t"+kind)
	}
}

func writers() map[string]writer {
	return map[string]writer{
		"zip":          archivetest.Zip,
		"7z deflate64": by7z("-t7z", "-m0=Deflate64"),
		"tar":          archivetest.Tar,
		"tar.gz":       func(t testing.TB, f archivetest.Files) string { return archivetest.Gzip(t, archivetest.Tar(t, f)) },
		"tar.zst": func(t testing.TB, f archivetest.Files) string {
			z, _ := zstd.NewWriter(nil)
			return string(z.EncodeAll([]byte(archivetest.Tar(t, f)), nil))
		},
		"rar4":          func(_ testing.TB, f archivetest.Files) string { return archivetest.Rar4(f) },
		"rar5":          func(_ testing.TB, f archivetest.Files) string { return archivetest.Rar5(f) },
		"zip deflate64": by7z("-tzip", "-mm=Deflate64"),
		"zip bzip2":     by7z("-tzip", "-mm=BZip2"),
		"tar.xz":        tarBy7z("xz"),
		"tar.bz2":       tarBy7z("bzip2"),
		"7z":            by7z("-t7z"),
		"7z not solid":  by7z("-t7z", "-ms=off", "-m0=LZMA", "-mhc=off"),
		"7z ppmd":       by7z("-t7z", "-m0=PPMd"),
		"7z filtered":   by7z("-t7z", "-mf=BCJ2"),
	}
}

func TestEveryKindGivesBackItsFiles(t *testing.T) {
	for name, write := range writers() {
		t.Run(name, func(t *testing.T) {
			got, err := unpack(write(t, sample()), roomy)
			if err != nil || !maps.Equal(got, sample()) {
				t.Errorf("got %d files, %v", len(got), err)
			}
		})
	}
}

func TestOutsideProgramReadsTheTestsRar(t *testing.T) {
	archivetest.Need(t, "7z")
	files := archivetest.Files{"a/b.txt": "content"}
	for _, data := range []string{archivetest.Rar4(files), archivetest.Rar5(files)} {
		if listing := archivetest.List(t, data); !strings.Contains(listing, "a/b.txt") || strings.Contains(listing, "ERROR") {
			t.Errorf("7z lists:\n%s", listing)
		}
	}
}

func TestDamageNeverGivesOtherContent(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and uses one goroutine")
	}
	files := archivetest.Files{"a.c": strings.Repeat("int a, b;\n", 20), "b.c": "long c = 12345;\n"}
	for name, write := range writers() {
		if name == "tar" { // It has no checksum of its content.
			continue
		}
		t.Run(name, func(t *testing.T) {
			whole := write(t, files)
			for at := 0; at < len(whole); at += 7 {
				flipped := []byte(whole)
				flipped[at] ^= 0x10
				for _, damaged := range []string{whole[:at], string(flipped)} {
					got, err := unpack(damaged, roomy)
					for name, content := range got {
						if want, ok := files[name]; err == nil && ok && content != want && content != "" {
							t.Fatalf("damage at %d gave %q with no error", at, content)
						}
					}
				}
			}
		})
	}
}

func TestRefusals(t *testing.T) {
	files := archivetest.Files{"a": strings.Repeat("a", 200_000), "b": "b", "c": "c"}
	for name, write := range writers() {
		t.Run(name, func(t *testing.T) {
			data := write(t, files)
			if _, err := unpack(data, Limits{Entries: 2, Stream: roomy.Stream}); err != ErrTooMany {
				t.Errorf("past the entries: %v", err)
			}
			if _, err := unpack(data, Limits{Entries: 3, Stream: 200_001}); !strings.HasPrefix(name, "zip") && err != ErrTooLarge {
				t.Errorf("past the size: %v", err)
			}
			if _, err := unpack(data, Limits{Entries: 3, Stream: 200_002}); err != nil {
				t.Errorf("at the limits: %v", err)
			}
		})
	}
	for _, flags := range [][]string{{"-tzip"}, {"-tzip", "-mem=AES256"}, {"-t7z"}, {"-t7z", "-mhe=on"}} {
		if _, err := unpack(archivetest.SevenZip(t, files, append(flags, "-psecret")...), roomy); err != ErrLocked {
			t.Errorf("%v with a password: %v", flags, err)
		}
	}
	if _, err := unpack(archivetest.SevenZip(t, files, "-t7z", "-mf=Swap2"), roomy); err != ErrMethod {
		t.Errorf("with a filter that the library lacks: %v", err)
	}
	for _, data := range []string{"", "int main;", strings.Repeat("no archive at all ", 99)} {
		if _, err := unpack(data, roomy); err != ErrFormat {
			t.Errorf("%.20q: %v", data, err)
		}
	}
}

func sevenZipOf(header string) string {
	le := binary.LittleEndian
	start := le.AppendUint32(le.AppendUint64(le.AppendUint64(nil, 0), uint64(len(header))), crc32.ChecksumIEEE([]byte(header)))
	return string(append(le.AppendUint32([]byte(sevenZipMark+"\x00\x04"), crc32.ChecksumIEEE(start)), start...)) + header
}

func TestHeadersAreNotTakenAtTheirWord(t *testing.T) {
	const billions = "\xf0\xff\xff\xff\xf0"
	const folder = "\x07\x0b\x01\x00\x01\x21\x21\x01"
	lying := []byte(archivetest.Zip(t, archivetest.Files{"a": "a"}))
	binary.LittleEndian.PutUint32(lying[bytes.Index(lying, []byte(directoryMark))+24:], 1<<30)
	for name, c := range map[string]struct {
		data string
		want error
	}{
		"7z files":   {sevenZipOf("\x01\x05" + billions), ErrTooMany},
		"7z streams": {sevenZipOf("\x01\x04" + folder + "\x00\x0c\x01\x00\x08\x0d" + billions), ErrTooMany},
		"7z window":  {sevenZipOf("\x01\x04" + folder + "\x28\x0c\x01\x00\x00\x00"), ErrMethod},
		"xz window":  {xzMark + "\x00\x01....\x02\x00\x21\x01\x28\x00\x00\x00....", ErrMethod},
		"zip size":   {string(lying), ErrDamaged},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := unpack(c.data, Limits{Entries: 1000, Stream: 1 << 31})
		runtime.ReadMemStats(&after)
		if taken := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, c.want) || taken > 8<<20 {
			t.Errorf("%s: %v after taking %d bytes", name, err, taken)
		}
	}
}

func TestHardLinkHasItsTargetsContent(t *testing.T) {
	var b bytes.Buffer
	w := tar.NewWriter(&b)
	w.WriteHeader(&tar.Header{Name: "a", Size: 2})
	io.WriteString(w, "hi")
	w.WriteHeader(&tar.Header{Name: "b", Typeflag: tar.TypeLink, Linkname: "a"})
	w.WriteHeader(&tar.Header{Name: "c", Typeflag: tar.TypeLink, Linkname: "/etc/hostname"})
	w.WriteHeader(&tar.Header{Name: "d", Typeflag: tar.TypeSymlink, Linkname: "a"})
	w.Close()
	if got, err := unpack(b.String(), roomy); err != nil || fmt.Sprint(got) != "map[a:hi b:hi]" {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestDeflate64LongCopy(t *testing.T) {
	// A fixed block: "a", then code 285 with extra bits 65535 at distance 1.
	var bits string
	for _, field := range []string{"1", "10", "10010001", "11000101", strings.Repeat("1", 16), "00000", "0000000"} {
		bits += field
	}
	stream := make([]byte, (len(bits)+7)/8)
	for i := range len(bits) {
		stream[i/8] |= (bits[i] - '0') << (i % 8)
	}
	got, err := io.ReadAll(newInflater(bytes.NewReader(stream)))
	if err != nil || string(got) != strings.Repeat("a", 1+3+65535) {
		t.Errorf("got %d bytes, %v", len(got), err)
	}
}

// FuzzDeflate64 also holds the decoder to the standard library's encoder,
// whose streams mean the same in both formats while no copy is 258 bytes long.
func FuzzDeflate64(f *testing.F) {
	f.Add([]byte("abracadabra, abracadabra"), 6)
	f.Add([]byte("stored"), 0)
	f.Fuzz(func(t *testing.T, data []byte, level int) {
		io.CopyN(io.Discard, newInflater(bytes.NewReader(data)), 1<<20)
		data = data[:min(len(data), 257)]
		var b bytes.Buffer
		w, _ := flate.NewWriter(&b, level&7)
		w.Write(data)
		w.Close()
		if got, err := io.ReadAll(newInflater(&b)); err != nil || !bytes.Equal(got, data) {
			t.Errorf("got %q, %v", got, err)
		}
	})
}

func FuzzArchive(f *testing.F) {
	for _, write := range writers() {
		f.Add(write(f, archivetest.Files{"a/b.c": "int a, a, a, a, a, a, a, a, a, a, a, a;", "c": ""}))
	}
	f.Fuzz(func(t *testing.T, data string) {
		if files, _ := unpack(data, Limits{Entries: 20, Stream: 1 << 16}); len(files) > 20 {
			t.Errorf("%d files passed the limit", len(files))
		}
	})
}

// FuzzSevenZipHeader gets past the checksums that stop FuzzArchive.
func FuzzSevenZipHeader(f *testing.F) {
	whole := archivetest.SevenZip(f, archivetest.Files{"a": "aa", "b": "bb", "c": ""}, "-t7z", "-mhc=off")
	f.Add(whole[startHeaderSize+binary.LittleEndian.Uint64([]byte(whole[12:])):])
	f.Fuzz(func(t *testing.T, header string) {
		if files, _ := unpack(sevenZipOf(header), Limits{Entries: 20, Stream: 1 << 16}); len(files) > 20 {
			t.Errorf("%d files passed the limit", len(files))
		}
	})
}

func TestZerosAfterAStreamAreNoDamage(t *testing.T) {
	packed := archivetest.Gzip(t, archivetest.Tar(t, archivetest.Files{"a.c": "int a;"}))
	for _, zeros := range []int{1, 9, 10, 9000} {
		data := packed + strings.Repeat("\x00", zeros)
		if a, err := Open(strings.NewReader(data), int64(len(data)), Limits{Entries: 9, Stream: 1 << 20}); err != nil || a.Cut || len(a.Members) != 1 {
			t.Errorf("%d zeros: %+v, %v", zeros, a, err)
		}
	}
}

func TestAVolumeOfARarIsCalledSplit(t *testing.T) {
	work := archivetest.Files{"a.c": "int a;"}
	for flagsAt, rar := range map[int]string{10: archivetest.Rar4(work), 15: archivetest.Rar5(work)} {
		data := []byte(rar)
		data[flagsAt] |= 1
		if _, err := Open(bytes.NewReader(data), int64(len(data)), Limits{Entries: 9, Stream: 1 << 20}); err != ErrSplit {
			t.Errorf("%q: %v", data[:16], err)
		}
	}
}
