package codectest

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"simil/codecs/internal/coding"
)

// Bytes returns text as a sequence of bytes.
func Bytes[T string | []byte](text T) coding.Sequence {
	symbols := make([]coding.Symbol, len(text))
	for i := range symbols {
		symbols[i] = coding.Symbol(text[i])
	}
	return coding.Sequence{Symbols: symbols, Alphabet: coding.ByteAlphabet}
}

// Noise returns symbols that are all equally likely.
func Noise(seed uint64, length, alphabet int) coding.Sequence {
	r := rand.New(rand.NewPCG(seed, 0))
	symbols := make([]coding.Symbol, length)
	for i := range symbols {
		symbols[i] = coding.Symbol(r.Uint64() % uint64(alphabet))
	}
	return coding.Sequence{Symbols: symbols, Alphabet: alphabet}
}

// Repeat returns the given symbols, count times over.
func Repeat(count, alphabet int, symbols ...coding.Symbol) coding.Sequence {
	return coding.Sequence{Symbols: slices.Repeat(symbols, count), Alphabet: alphabet}
}

// Text returns something like tokens: a skewed choice from a vocabulary that
// is scattered over the alphabet, with runs and with copies of earlier parts.
// The result depends on the arguments alone, in every version of Go.
func Text(seed uint64, length, alphabet int) coding.Sequence {
	source := rand.NewPCG(seed, 1)
	below := func(n int) int { return int(source.Uint64() % uint64(n)) }
	vocabulary := Noise(seed%4, 20+below(200), alphabet).Symbols
	symbols := make([]coding.Symbol, 0, length)
	for len(symbols) < length {
		choice := below(24)
		if choice > 1 || len(symbols) == 0 {
			symbols = append(symbols, vocabulary[below(1+below(1+below(len(vocabulary))))])
			continue
		}
		distance := 1 + choice*below(len(symbols))
		for range below(2 << below(6)) {
			symbols = append(symbols, symbols[len(symbols)-distance])
		}
	}
	return coding.Sequence{Symbols: symbols[:length], Alphabet: alphabet}
}

// Join returns x followed by y.
func Join(x, y coding.Sequence) coding.Sequence {
	return coding.Sequence{Symbols: slices.Concat(x.Symbols, y.Symbols), Alphabet: x.Alphabet}
}

// Canterbury returns the files of the Canterbury corpus by name. It skips the
// test unless $SIMIL_CORPORA names a folder of corpora.
func Canterbury(t testing.TB) map[string]coding.Sequence {
	t.Helper()
	corpora := os.Getenv("SIMIL_CORPORA")
	if corpora == "" {
		t.Skip("SIMIL_CORPORA is not set")
	}
	folder := filepath.Join(corpora, "canterbury")
	entries, err := os.ReadDir(folder)
	if err != nil || len(entries) == 0 {
		t.Fatalf("no files in %s: %v", folder, err)
	}
	files := map[string]coding.Sequence{}
	for _, entry := range entries {
		data, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		if err != nil {
			t.Fatal(err)
		}
		files[entry.Name()] = Bytes(data)
	}
	return files
}
