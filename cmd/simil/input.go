package main

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"simil/internal/base/message"
	"simil/internal/base/numeral"
	"simil/internal/read/entry"
	"simil/internal/read/extract"
	"simil/internal/read/intake"
)

// inputFlags are the flags that inputOptions reads.
func inputFlags() []cli.Flag {
	limits := entry.Limits{}.WithDefaults()
	return []cli.Flag{
		&cli.StringFlag{Name: "language", Usage: "read code as the language `NAME`; \"text\" reads it as prose", DefaultText: "by extension or content"},
		&cli.StringFlag{Name: "encoding", Usage: "read text in the encoding `NAME`, such as windows-1250", DefaultText: "found for each file"},
		&cli.BoolFlag{Name: "raw", Usage: "compare the bytes of the files as they are"},
		&cli.StringFlag{Name: "layout", Usage: "group files as in the layout `NAME`: " + strings.Join(intake.Layouts(), ", "), DefaultText: "found from the names"},
		&cli.StringSliceFlag{Name: "include", Usage: "read only the files that match `GLOB`; may be repeated"},
		&cli.StringSliceFlag{Name: "exclude", Usage: "leave out the files and folders that match `GLOB`; may be repeated"},
		&cli.StringFlag{Name: "max-file-size", Usage: "refuse a file larger than `SIZE`", DefaultText: limits.FileSize.String()},
		&cli.StringFlag{Name: "max-unpacked", Usage: "unpack at most `SIZE` for one submission", DefaultText: limits.Unpacked.String()},
		&cli.StringFlag{Name: "max-total", Usage: "unpack at most `SIZE` in all", DefaultText: limits.Total.String()},
		&cli.IntFlag{Name: "max-entries", Usage: "refuse an archive of more than `N` entries", DefaultText: strconv.Itoa(limits.Entries)},
		&cli.IntFlag{Name: "max-depth", Usage: "refuse archives nested more than `N` deep", DefaultText: strconv.Itoa(limits.Depth)},
	}
}

// inputOptions checks the flags of inputFlags and returns what they ask for.
func inputOptions(c *cli.Context) (intake.Options, extract.Options, error) {
	find := intake.Options{
		Layout:  strings.ToLower(c.String("layout")),
		Owner:   c.String("owner"),
		Include: c.StringSlice("include"),
		Exclude: c.StringSlice("exclude"),
		Raw:     c.Bool("raw"),
		Workers: c.Int("jobs"),
	}
	read := extract.Options{Raw: find.Raw, Language: c.String("language"), Encoding: c.String("encoding"), Workers: find.Workers}
	var err error
	if find.Limits, err = inputLimits(c); err != nil {
		return find, read, err
	}
	read.FileSize, read.Log = find.Limits.FileSize, logOf(c)
	if folder, err := os.UserCacheDir(); err == nil && !c.Bool("no-cache") {
		read.CacheDir = filepath.Join(folder, "simil", "pdf-reader")
	}
	if err := find.Check(); err != nil {
		return find, read, message.Usage("", "%v", err)
	}
	if err := read.Check(); err != nil {
		return find, read, message.Usage("", "%v", err)
	}
	if read.Raw && (read.Language != "" || read.Encoding != "") {
		return find, read, message.Usage("leave out one or the other", "--raw reads no text, so --language and --encoding cannot apply")
	}
	return find, read, nil
}

func maxWorkFlag() cli.Flag {
	return &cli.StringFlag{Name: "max-work", Usage: "compare at most `SIZE` of code and text for one submission", DefaultText: extract.DefaultMostWork.String()}
}

// sizeFlag returns the size that a flag gives, or 0 if it is not set.
func sizeFlag(c *cli.Context, name string) (numeral.Size, error) {
	if !c.IsSet(name) {
		return 0, nil
	}
	size, err := numeral.ParseSize(c.String(name))
	if err != nil {
		return 0, message.Usage("", "--%s: %v", name, err)
	}
	return size, nil
}

func inputLimits(c *cli.Context) (limits entry.Limits, err error) {
	size := func(name string) (size numeral.Size) {
		if err == nil {
			size, err = sizeFlag(c, name)
		}
		return size
	}
	count := func(name string) int {
		const most = 1 << 30
		if n := c.Int(name); c.IsSet(name) && err == nil && (n < 1 || n > most) {
			err = message.Usage("", "--%s takes a number from 1 to %d, not %d", name, most, n)
		}
		return c.Int(name)
	}
	limits = entry.Limits{
		FileSize: size("max-file-size"), Unpacked: size("max-unpacked"), Total: size("max-total"),
		Entries: count("max-entries"), Depth: count("max-depth"),
	}
	return limits, err
}
