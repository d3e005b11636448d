package main

import (
	"encoding/json"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestEveryCodecComparesAndScans(t *testing.T) {
	class := filepath.Join(repositoryRoot(t), "fixtures", "class")
	run := func(t *testing.T, result any, args ...string) {
		t.Helper()
		out, err := exec.Command("simil", append(args, "--no-cache", "--format", "json")...).Output()
		if err == nil {
			err = json.Unmarshal(out, result)
		}
		if err != nil {
			t.Fatalf("%q: %v", args, err)
		}
	}
	for _, codec := range codecNames() {
		t.Run(codec, func(t *testing.T) {
			type scores struct{ Similarity, NCD float64 }
			var there, back struct {
				scores
				Codec string
				Sizes struct{ A, B int }
			}
			a, b := filepath.Join(class, "bruno.py"), filepath.Join(class, "keiko.py")
			run(t, &there, "compare", a, b, "--codec", codec)
			run(t, &back, "compare", b, a, "--codec", codec)
			if there.Codec != codec || there.Sizes.A <= 0 || there.Sizes.A != back.Sizes.B || there.scores != back.scores {
				t.Errorf("one way %+v, the other %+v", there, back)
			}

			var scan struct {
				Settings struct{ Codec string }
				Pairs    []scores
			}
			run(t, &scan, "scan", a, b, filepath.Join(class, "hana.py"), "--codec", codec)
			if scan.Settings.Codec != codec || len(scan.Pairs) != 3 {
				t.Errorf("scanned %+v", scan)
			}
		})
	}
}
