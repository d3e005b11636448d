package codecs

import (
	"bytes"
	"encoding/hex"
	"errors"
	"hash/crc32"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"simil/codecs/huffman"
	"simil/codecs/rle"
)

const saying = "the cat sat on the mat; the cat sat on the hat"

func compressed(t testing.TB, codec Codec, text string) []byte {
	t.Helper()
	container, err := Compress(codec, []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return container
}

// The checksums here were computed by zlib.
func TestContainerLayout(t *testing.T) {
	want := "8953494d 01 03 726c65 0001 0000000000000002 0000000000000002 d8932aac 77e51341 6869 d8932aac"
	if got := hex.EncodeToString(compressed(t, rle.New(), "hi")); got != strings.ReplaceAll(want, " ", "") {
		t.Errorf("container is %s, want %s", got, want)
	}
}

func TestContainerRoundTrip(t *testing.T) {
	for _, codec := range All() {
		for _, text := range []string{"", saying} {
			data, err := Decompress(iotest.OneByteReader(bytes.NewReader(compressed(t, codec, text))))
			if err != nil || string(data) != text {
				t.Errorf("%s: got %q, error %v; want %q", codec.Info().Name, data, err, text)
			}
		}
	}
}

func TestEveryCutAndFlipIsRefused(t *testing.T) {
	container := compressed(t, huffman.New(), saying)
	refused := func(damaged []byte, want error) {
		t.Helper()
		if data, err := Decompress(bytes.NewReader(damaged)); data != nil || !errors.Is(err, want) {
			t.Errorf("%x gave %q and error %v, want %v", damaged, data, err, want)
		}
	}
	for i := range container {
		cut, flipped := ErrCorrupt, ErrCorrupt
		if i < len(magic) {
			cut, flipped = ErrNotContainer, ErrNotContainer
		} else if i == len(magic) {
			flipped = ErrUnsupported
		}
		refused(container[:i], cut)
		for bit := range 8 {
			damaged := slices.Clone(container)
			damaged[i] ^= 1 << bit
			refused(damaged, flipped)
		}
	}
	refused(append(container, 0), ErrCorrupt)
}

func TestSoundHeaderWithFalseClaims(t *testing.T) {
	stream, sum := []byte("hi"), crc32.ChecksumIEEE([]byte("hi"))
	for _, c := range []struct {
		name   string
		fields fields
		want   error
	}{
		{"rle", fields{1, 2, 2, sum}, nil},
		{"lzma", fields{1, 2, 2, sum}, ErrUnsupported},
		{"rle", fields{999, 2, 2, sum}, ErrUnsupported},
		{"rle", fields{1, MaxSize + 1, 2, sum}, ErrTooLarge},
		{"rle", fields{1, 2, 1 << 63, sum}, ErrTooLarge},
		{"rle", fields{1, MaxSize, 2, sum}, ErrCorrupt},
		{"rle", fields{1, 2, maxStreamSize, sum}, ErrCorrupt},
		{"rle", fields{1, 2, 2, sum + 1}, ErrCorrupt},
	} {
		if _, err := Decompress(bytes.NewReader(seal(c.name, c.fields, stream))); !errors.Is(err, c.want) {
			t.Errorf("%s %+v gave error %v, want %v", c.name, c.fields, err, c.want)
		}
	}
}

func TestReadErrorIsNotDamage(t *testing.T) {
	container, failure := compressed(t, rle.New(), saying), errors.New("disk failed")
	for i := range container {
		if _, err := Decompress(io.MultiReader(bytes.NewReader(container[:i]), iotest.ErrReader(failure))); err != failure {
			t.Fatalf("failing after %d bytes gave error %v", i, err)
		}
	}
}

type withPrior struct{ Codec }

func (c withPrior) Info() Info {
	info := c.Codec.Info()
	info.Variant = "prior"
	return info
}

func TestCompressRefusesWhatCouldNotBeRead(t *testing.T) {
	if _, err := Compress(withPrior{rle.New()}, nil); !errors.Is(err, ErrUnsupported) {
		t.Errorf("a variant gave error %v", err)
	}
	if _, err := Compress(rle.New(), make([]byte, MaxSize+1)); !errors.Is(err, ErrTooLarge) {
		t.Errorf("too much data gave error %v", err)
	}
}

func FuzzContainer(f *testing.F) {
	for _, codec := range All() {
		f.Add(compressed(f, codec, saying))
	}
	classes := []error{nil, ErrNotContainer, ErrUnsupported, ErrTooLarge, ErrCorrupt}
	f.Fuzz(func(t *testing.T, container []byte) {
		data, err := Decompress(bytes.NewReader(container))
		if !slices.ContainsFunc(classes, func(class error) bool { return errors.Is(err, class) }) || err != nil && data != nil {
			t.Errorf("got %q and error %v", data, err)
		}
	})
}
