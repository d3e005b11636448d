package promises

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
)

// cacheOpens has the release measure a matrix in each way that it can. With that
// cache, and with one that it is merged into, the current build must give its
// own usual result. It must compute nothing for an exact matrix. What was kept of
// aligned genomes has since changed its meaning, and so its version.
func cacheOpens(then, now *sandbox) (sizes int, err error) {
	const plain, exact = "matrix genomes", "matrix genomes --exact"
	if !then.released(exact) {
		// Before there was the flag, every matrix was exact.
		return cacheServes(then, now, plain, exact, "exact", true)
	}
	whole, wholeErr := cacheServes(then, now, exact, exact, "exact", true)
	aligned, alignedErr := cacheServes(then, now, plain, plain, "aligned", false)
	return whole + aligned, errors.Join(wholeErr, alignedErr)
}

// cacheServes fills the cache called name with the release's line fill, and
// reads it with the current build's line matrix.
func cacheServes(then, now *sandbox, fill, matrix, name string, reusable bool) (sizes int, err error) {
	released, merged := then.path(name+".db"), now.path(name+"-merged.db")
	if _, _, err := then.run(fill, "--cache", released); err != nil {
		return 0, err
	}
	want, _, err := now.run(matrix, "--no-cache")
	if err != nil {
		return 0, err
	}
	if _, _, err := now.run("cache merge", released, "--cache", merged); err != nil {
		return 0, err
	}
	allReused := regexp.MustCompile(`reused (\d+) sizes from the cache, computed 0\n`)
	if !reusable {
		allReused = regexp.MustCompile(`reused (\d+) sizes from the cache, computed`)
	}
	for _, cache := range []string{released, merged} {
		got, messages, err := now.run(matrix, "--cache", cache)
		if err != nil {
			return 0, err
		}
		count := allReused.FindSubmatch(messages)
		if count == nil {
			return 0, fmt.Errorf("not all were reused: %s", bytes.TrimSpace(messages))
		}
		if !bytes.Equal(got, want) {
			return 0, errors.New("they give another matrix than measuring anew")
		}
		if sizes, err = strconv.Atoi(string(count[1])); err != nil {
			return 0, err
		}
	}
	return sizes, nil
}

// containersOpen has the release compress code, bases and binary data with each
// of its codecs, and the current build restore them.
func containersOpen(then, now *sandbox) (codecs int, err error) {
	var original []byte
	for _, name := range []string{"class/bruno.py", "class/hana.py", "genomes/ruby.fasta", "genomes/crimson.fasta", "figures/pictures/run1.png"} {
		data, err := os.ReadFile(then.path(name))
		if err != nil {
			return 0, err
		}
		original = append(original, data...)
	}
	if err := os.WriteFile(then.path("original"), original, 0o666); err != nil {
		return 0, err
	}
	all := then.offers
	flag := slices.IndexFunc(all, func(o offer) bool { return o.command == "simil compress" && slices.Contains(o.spellings, "--codec") })
	if flag < 0 {
		return 0, errors.New("the release lists no codecs")
	}
	var broken []error
	for _, codec := range all[flag].words {
		container := then.path(codec + ".simil")
		if _, _, err := then.run("compress original --codec", codec, "-o", container); err != nil {
			return 0, err
		}
		if restored, _, err := now.run("decompress", container); err != nil {
			broken = append(broken, err)
		} else if !bytes.Equal(restored, original) {
			broken = append(broken, fmt.Errorf("%s restores other bytes", codec))
		}
	}
	return len(all[flag].words), errors.Join(broken...)
}
