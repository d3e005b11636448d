// Package promises checks that what a release gave its users is still there:
// its command line, the shape of its output, its Go API and its stored files.
//
// No output of a release is written down here. Each probe asks both builds for
// a list of facts, and the current list must hold all of the released one.
package promises

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A Build is a source tree and the binary made from it, as absolute paths.
type Build struct{ Tree, Binary string }

// A probe lists facts about a build, each as a line that reads on its own.
type probe func(*sandbox) ([]string, error)

// errLater is what a check returns for a release that is older than its subject.
var errLater = errors.New("not in this release")

// Check prints a line for each promise that is kept, and returns an error that
// names everything that the released build has and the current one lacks.
func Check(ctx context.Context, w io.Writer, released, current Build) error {
	scratch, err := os.MkdirTemp("", "simil-promises-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	fixtures := filepath.Join(released.Tree, "fixtures")
	then, err := newSandbox(ctx, released, filepath.Join(scratch, "released"), fixtures)
	if err != nil {
		return err
	}
	now, err := newSandbox(ctx, current, filepath.Join(scratch, "current"), fixtures)
	if err != nil {
		return err
	}
	then.promised, now.promised = then.offers, then.offers
	var broken []error
	for _, promise := range []struct {
		name  string
		check func(then, now *sandbox) (checked int, err error)
	}{
		{"commands, flags and their choices", probe(commandLine).holds},
		{"exit codes", probe(exitCodes).holds},
		{"JSON fields and their types", probe(jsonFields).holds},
		{"CSV columns", probe(csvColumns).holds},
		{"effects of a decisions file", decisionsRead},
		{"Go declarations", probe(goAPI).holds},
		{"cached sizes", cacheOpens},
		{"compressed files", containersOpen},
	} {
		checked, err := promise.check(then, now)
		if errors.Is(err, errLater) {
			fmt.Fprintf(w, "%s: %v\n", promise.name, err)
			continue
		}
		if err == nil && checked == 0 {
			err = errors.New("the release gave nothing to check")
		}
		if err != nil {
			broken = append(broken, fmt.Errorf("%s: %w", promise.name, err))
		} else {
			fmt.Fprintf(w, "%s: all %d kept\n", promise.name, checked)
		}
	}
	return errors.Join(broken...)
}

func (p probe) holds(then, now *sandbox) (int, error) {
	promised, err := p(then)
	if err != nil {
		return 0, fmt.Errorf("the release: %w", err)
	}
	present, err := p(now)
	if err != nil {
		return 0, err
	}
	slices.Sort(promised)
	promised = slices.Compact(promised)
	if lost := missing(promised, present); len(lost) > 0 {
		return 0, errors.New("no longer true:\n\t" + strings.Join(lost, "\n\t"))
	}
	return len(promised), nil
}

func missing(promised, present []string) []string {
	return slices.DeleteFunc(slices.Clone(promised), func(fact string) bool { return slices.Contains(present, fact) })
}
