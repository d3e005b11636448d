package scan_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"simil/internal/read/extract"
	"simil/internal/read/intake"
	"simil/internal/scan"
)

// BenchmarkScan is for profiles: it scans the speed corpora once they are read.
func BenchmarkScan(b *testing.B) {
	corpora := os.Getenv("SIMIL_CORPORA")
	if corpora == "" {
		b.Skip("SIMIL_CORPORA is not set")
	}
	for name, all := range map[string]bool{"c300": false, "cpp240": false, "c5000": false, "cpp3000": false, "python1343": false, "c300-all": true} {
		b.Run(name, func(b *testing.B) {
			folder := strings.TrimSuffix(name, "-all")
			found, err := intake.Class(b.Context(), []string{filepath.Join(corpora, "speed", folder)}, intake.Options{})
			if err != nil {
				b.Fatal(err)
			}
			class, _, err := extract.Submissions(b.Context(), found.Submissions, extract.Options{})
			if err != nil {
				b.Fatal(err)
			}
			b.ReportAllocs()
			for b.Loop() {
				b.ReportMetric(float64(run(b, scan.Input{Class: class}, scan.Settings{All: all}).Measured), "pairs")
			}
		})
	}
}
