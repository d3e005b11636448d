package speed

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A command is a program to time.
type command struct {
	args []string
	// dir is where it runs, if not here.
	dir string
	// remove is a file to delete before each run, such as a cache.
	remove string
	// output, if not nil, is given all that it prints.
	output io.Writer
}

// A timing is the median wall time of a command's runs and, for a command that
// weigh has run, its peak resident memory in bytes.
type timing struct {
	wall time.Duration
	peak int64
}

func (t timing) over(u timing) float64 { return t.wall.Seconds() / u.wall.Seconds() }

func (t timing) String() string {
	if t.wall < time.Second {
		return fmt.Sprintf("%.1f ms", t.wall.Seconds()*1000)
	}
	return fmt.Sprintf("%.2f s", t.wall.Seconds())
}

// simil returns a command that starts with a new cache.
func (b *bench) simil(args ...string) command {
	cache := filepath.Join(b.scratch, "cold.db")
	return command{args: slices.Concat([]string{b.Simil}, args, []string{"--cache", cache}), remove: cache}
}

// warm returns c with the cache that the run before it left.
func (c command) warm() command {
	c.remove = ""
	return c
}

// released returns a command of simil's as the release runs it.
func (b *bench) released(c command) command {
	c.args = append([]string{b.Release}, c.args[1:]...)
	return c
}

// once runs c and returns how long it took.
func (b *bench) once(c command) (time.Duration, error) {
	if c.remove != "" {
		for _, suffix := range []string{"", "-wal", "-shm"} {
			os.Remove(c.remove + suffix)
		}
	}
	var stdout, stderr bytes.Buffer
	process := exec.CommandContext(b.ctx, c.args[0], c.args[1:]...)
	process.Dir, process.Stderr = c.dir, &stderr
	if c.output != nil {
		process.Stdout = &stdout
		defer io.Copy(c.output, io.MultiReader(&stdout, &stderr))
	}
	start := time.Now()
	if err := process.Run(); err != nil {
		return 0, fmt.Errorf("%s: %w\n%s", filepath.Base(c.args[0]), err, &stderr)
	}
	return time.Since(start), nil
}

// race runs the commands in turn, round after round, so that a change in the
// machine's load falls on all alike.
func (b *bench) race(rounds int, commands ...command) ([]timing, error) {
	walls := make([][]time.Duration, len(commands))
	for range rounds {
		for i, c := range commands {
			wall, err := b.once(c)
			if err != nil {
				return nil, err
			}
			walls[i] = append(walls[i], wall)
		}
	}
	timings := make([]timing, len(commands))
	for i := range timings {
		slices.Sort(walls[i])
		timings[i].wall = walls[i][rounds/2]
	}
	return timings, nil
}

// weigh runs c once under GNU time. Linux would charge a direct child with the
// memory of this process, which it shares until it starts its own program.
func (b *bench) weigh(c command) (timing, error) {
	report := filepath.Join(b.scratch, "peak")
	c.args = append([]string{"time", "--format=%M", "--output=" + report}, c.args...)
	wall, err := b.once(c)
	if err != nil {
		return timing{}, err
	}
	text, err := os.ReadFile(report)
	if err != nil {
		return timing{}, err
	}
	kibibytes, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64)
	return timing{wall, kibibytes << 10}, err
}
