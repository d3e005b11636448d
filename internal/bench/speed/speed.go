// Package speed times the simil binary beside its peers. Only times taken in
// one run can be compared.
//
// A time is the wall time of a whole process, with its output discarded and its
// input in the page cache. Memory is the peak resident size, in units of 10^6
// bytes. To add a case, write a method of bench and list it in cases.
package speed

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
)

// Options say what to time.
type Options struct {
	// Corpora is the folder that holds the unpacked corpora.
	Corpora string
	// Simil is the binary.
	Simil string
	// Release is the binary of an earlier release. It may be empty.
	Release string
	// Dolos is the folder that dolos/setup.sh filled. It may be empty.
	Dolos string
	// Cases are some of Names, or none for all.
	Cases []string
	// Sets are the labelled sets of the recall case, or none for all.
	Sets []string
	// Log is told which case is running.
	Log io.Writer
}

// A benchCase runs some commands and adds what it found to the table.
type benchCase struct {
	name string
	run  func(*bench) error
}

// Names returns the names of the cases, in the order that they run.
func Names() []string {
	var names []string
	for _, c := range cases() {
		names = append(names, c.name)
	}
	return names
}

// A bench is the state of one run.
type bench struct {
	Options
	ctx     context.Context
	scratch string
	out     io.Writer
	current string
}

// Run prints a Markdown table of the cases' figures. A case that cannot run
// gets a row that says why, and is an error.
func Run(ctx context.Context, w io.Writer, options Options) error {
	for _, name := range options.Cases {
		if !slices.Contains(Names(), name) {
			return fmt.Errorf("unknown case %q: the cases are %s", name, strings.Join(Names(), ", "))
		}
	}
	scratch, err := os.MkdirTemp("", "simil-speed-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	b := &bench{Options: options, ctx: ctx, scratch: scratch, out: w}
	fmt.Fprintf(w, "%s, %d cores, %s/%s, %s\n\n", processor(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
	fmt.Fprint(w, "| case | measure | figure | from |\n|---|---|--:|---|\n")
	var failures []error
	for _, c := range cases() {
		if len(b.Cases) > 0 && !slices.Contains(b.Cases, c.name) {
			continue
		}
		fmt.Fprintln(b.Log, "running", c.name)
		b.current = c.name
		if err := c.run(b); ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			reason, _, _ := strings.Cut(err.Error(), "\n")
			fmt.Fprintf(w, "| %s | %s | not run | |\n", c.name, reason)
			failures = append(failures, fmt.Errorf("%s: %w", c.name, err))
		}
	}
	return errors.Join(failures...)
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(value)
		}
	}
	return "unknown processor"
}

// row adds a figure to the table. from gives the readings behind it.
func (b *bench) row(measure string, figure float64, unit, from string) {
	decimals := 2
	if figure >= 20 && unit != "%" {
		decimals = 0
	}
	fmt.Fprintf(b.out, "| %s | %s | %.*f%s | %s |\n", b.current, measure, decimals, figure, unit, from)
}

// ratio adds the time of x over the time of y.
func (b *bench) ratio(measure string, x, y timing) {
	b.row(measure, x.over(y), "×", fmt.Sprintf("%v / %v", x, y))
}

// versus races two commands, and adds their ratio.
func (b *bench) versus(measure string, rounds int, x, y command) error {
	t, err := b.race(rounds, x, y)
	if err == nil {
		b.ratio(measure, t[0], t[1])
	}
	return err
}

func (b *bench) memory(measure string, x timing) {
	b.row(measure, float64(x.peak)/1e6, " MB", "")
}
