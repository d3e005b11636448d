// Package archivetest writes archives for tests.
package archivetest

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"hash/crc32"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
)

// Files maps slash-separated paths to contents.
type Files map[string]string

func (f Files) names() []string { return slices.Sorted(maps.Keys(f)) }

// Renamed returns the files under other paths.
func (f Files) Renamed(rename func(string) string) Files {
	renamed := Files{}
	for name, content := range f {
		renamed[rename(name)] = content
	}
	return renamed
}

// Under returns the files with a prefix before each path.
func (f Files) Under(prefix string) Files {
	return f.Renamed(func(name string) string { return prefix + name })
}

// With returns the files and some more.
func (f Files) With(more Files) Files {
	all := Files{}
	maps.Copy(all, f)
	maps.Copy(all, more)
	return all
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Folder writes the files to a new folder and returns its path.
func Folder(t testing.TB, files Files) string {
	t.Helper()
	folder := t.TempDir()
	for name, content := range files {
		path := filepath.Join(folder, filepath.FromSlash(name))
		must(t, os.MkdirAll(filepath.Dir(path), 0o755))
		must(t, os.WriteFile(path, []byte(content), 0o644))
	}
	return folder
}

// Need skips the test without a program, or fails it if CI is set.
func Need(t testing.TB, program string) {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(err)
	}
}

// Zip returns a zip of the files.
func Zip(t testing.TB, files Files) string {
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	for _, name := range files.names() {
		w, err := z.Create(name)
		must(t, err)
		_, err = w.Write([]byte(files[name]))
		must(t, err)
	}
	must(t, z.Close())
	return b.String()
}

// Tar returns a tar of the files.
func Tar(t testing.TB, files Files) string {
	var b bytes.Buffer
	w := tar.NewWriter(&b)
	for _, name := range files.names() {
		must(t, w.WriteHeader(&tar.Header{Name: name, Size: int64(len(files[name])), Mode: 0o644}))
		_, err := w.Write([]byte(files[name]))
		must(t, err)
	}
	must(t, w.Close())
	return b.String()
}

// Gzip compresses data.
func Gzip(t testing.TB, data string) string {
	var b bytes.Buffer
	z := gzip.NewWriter(&b)
	_, err := z.Write([]byte(data))
	must(t, err)
	must(t, z.Close())
	return b.String()
}

// SevenZip has the 7z program write an archive, of the kind that flags ask for.
func SevenZip(t testing.TB, files Files, flags ...string) string {
	t.Helper()
	Need(t, "7z")
	out := filepath.Join(t.TempDir(), "out.bin")
	cmd := exec.Command("7z", slices.Concat([]string{"a", "-mmt=1"}, flags, []string{out, "."})...)
	cmd.Dir, cmd.Env = Folder(t, files), append(os.Environ(), "LC_ALL=C.UTF-8")
	if text, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("7z: %v\n%s", err, text)
	}
	data, err := os.ReadFile(out)
	must(t, err)
	return string(data)
}

// Rar5 returns a RAR 5 archive that stores the files.
func Rar5(files Files) string {
	out := []byte("Rar!\x1a\x07\x01\x00")
	block := func(body []byte) {
		sized := append(binary.AppendUvarint(nil, uint64(len(body))), body...)
		out = append(binary.LittleEndian.AppendUint32(out, crc32.ChecksumIEEE(sized)), sized...)
	}
	const mainBlock, fileBlock, endBlock, hasData, hasChecksum, unix = 1, 2, 5, 2, 4, 1
	block([]byte{mainBlock, 0, 0})
	for _, name := range files.names() {
		data := []byte(files[name])
		var body []byte
		for _, v := range []int{fileBlock, hasData, len(data), hasChecksum, len(data), 0o100644} {
			body = binary.AppendUvarint(body, uint64(v))
		}
		body = append(binary.LittleEndian.AppendUint32(body, crc32.ChecksumIEEE(data)), 0, unix)
		block(append(binary.AppendUvarint(body, uint64(len(name))), name...))
		out = append(out, data...)
	}
	block([]byte{endBlock, 0, 0})
	return string(out)
}

// Rar4 returns an archive in the older RAR format that stores the files.
func Rar4(files Files) string {
	le := binary.LittleEndian
	out := []byte("Rar!\x1a\x07\x00")
	block := func(kind byte, flags uint16, body []byte) {
		header := append(le.AppendUint16(le.AppendUint16([]byte{kind}, flags), uint16(7+len(body))), body...)
		out = append(le.AppendUint16(out, uint16(crc32.ChecksumIEEE(header))), header...)
	}
	const mainBlock, fileBlock, endBlock, hasData, windows, version, stored = 0x73, 0x74, 0x7b, 0x8000, 2, 20, 0x30
	block(mainBlock, 0, make([]byte, 6))
	for _, name := range files.names() {
		data := []byte(files[name])
		body := append(le.AppendUint32(le.AppendUint32(nil, uint32(len(data))), uint32(len(data))), windows)
		body = append(le.AppendUint32(le.AppendUint32(body, crc32.ChecksumIEEE(data)), 0), version, stored)
		body = le.AppendUint32(le.AppendUint16(body, uint16(len(name))), 0x20)
		block(fileBlock, hasData, append(body, bytes.ReplaceAll([]byte(name), []byte("/"), []byte(`\`))...))
		out = append(out, data...)
	}
	block(endBlock, 0, nil)
	return string(out)
}

// List returns what the 7z program says an archive holds.
func List(t testing.TB, data string) string {
	t.Helper()
	text, err := exec.Command("7z", "l", filepath.Join(Folder(t, Files{"in.bin": data}), "in.bin")).CombinedOutput()
	must(t, err)
	return string(text)
}
