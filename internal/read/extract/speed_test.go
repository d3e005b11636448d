package extract

import (
	"os"
	"path/filepath"
	"testing"

	"simil/internal/read/intake"
)

// BenchmarkClass reads 5,000 small C files, and then reads them with the os
// package alone for comparison.
func BenchmarkClass(b *testing.B) {
	folder := filepath.Join(os.Getenv("SIMIL_CORPORA"), "speed", "c5000")
	if _, err := os.Stat(folder); err != nil {
		b.Skip("SIMIL_CORPORA is not set")
	}
	b.Run("documents", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			found, err := intake.Class(b.Context(), []string{folder}, intake.Options{Workers: 1})
			if err != nil {
				b.Fatal(err)
			}
			if _, _, err := Submissions(b.Context(), found.Submissions, Options{Workers: 1}); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("os.ReadFile", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			entries, err := os.ReadDir(folder)
			for i := 0; err == nil && i < len(entries); i++ {
				_, err = os.ReadFile(filepath.Join(folder, entries[i].Name()))
			}
			if err != nil {
				b.Fatal(err)
			}
		}
	})
}
