package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"simil/internal/report"
)

// reportFlags are the flags that writeReport reads, besides --format and -o.
func reportFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "html", Usage: "also write a report that opens in a browser to `FILE`", TakesFile: true},
		&cli.BoolFlag{Name: "anonymize", Aliases: []string{"anonymise"}, Usage: "replace names with pseudonyms, and write the key to them to a file"},
		&cli.StringFlag{Name: "key", Usage: "write the key of --anonymize to `FILE`", DefaultText: "beside the report", TakesFile: true},
	}
}

// reportFiles refuses, before any work, outputs that cannot all be written. It
// returns the files that are outputs, and so never submissions.
func reportFiles(c *cli.Context, inputs []string) ([]string, error) {
	if c.IsSet("key") && !c.Bool("anonymize") {
		return nil, usageError("add --anonymize", "--key names the key file of --anonymize")
	}
	if c.IsSet("key") && isStandardOutput(c.String("key")) {
		return nil, usageError("name a file", "the key may not go to standard output, where the anonymous result goes")
	}
	if c.IsSet("html") && c.String("html") == "" {
		return nil, usageError("name one, such as report.html", "--html needs a file")
	}
	outputs := []string{c.String("output"), c.String("html"), c.String("figures-csv")}
	var files []string
	if c.Bool("anonymize") {
		key, chosen := keyPath(c)
		if chosen {
			outputs = append(outputs, key)
		} else {
			files, _ = filepath.Glob(defaultKey + "*.csv")
		}
	}
	taken := map[string]bool{}
	for _, path := range outputs {
		if isStandardOutput(path) || path == os.DevNull {
			continue
		}
		if err := checkOutput(path, inputs); err != nil {
			return nil, err
		}
		absolute, _ := filepath.Abs(followLinks(path))
		if taken[absolute] {
			return nil, usageError("give -o, --html and --key a file each", "%s is named for two outputs", path)
		}
		taken[absolute] = true
		files = append(files, path)
	}
	return files, nil
}

// writeReport writes every output that the flags ask for.
func writeReport(c *cli.Context, r *report.Report, inputs []string) error {
	if c.Bool("anonymize") {
		var key report.Key
		r, key = r.Anonymize()
		if err := writeKey(c, key, inputs); err != nil {
			return err
		}
		summariseSkips(c, r.Skipped)
	}

	output, html := c.String("output"), c.String("html")
	pageOnly := html != "" && isStandardOutput(html) && isStandardOutput(output)
	if !pageOnly {
		err := writeOutput(c, output, inputs, func(w io.Writer) error {
			switch c.String("format") {
			case "csv":
				return r.CSV(w)
			case "json":
				return r.JSON(w)
			}
			width, colour := terminal(output)
			return r.Table(w, report.Terminal{Width: width, Color: colour})
		})
		if err != nil {
			return err
		}
	}
	if c.IsSet("figures-csv") {
		if err := writeOutput(c, c.String("figures-csv"), inputs, r.FiguresCSV); err != nil {
			return err
		}
	}
	if html == "" {
		return nil
	}
	if err := writeOutput(c, html, inputs, r.HTML); err != nil {
		return err
	}
	if !isStandardOutput(html) {
		note(c, "wrote %s; open it in a browser", html)
	}
	return nil
}

// defaultKey begins the name of a key that has no report to lie beside.
const defaultKey = "simil-key"

// keyPath returns where the flags put the key, if they do.
func keyPath(c *cli.Context) (path string, chosen bool) {
	if c.IsSet("key") {
		return c.String("key"), true
	}
	for _, path := range []string{c.String("html"), c.String("output")} {
		if !isStandardOutput(path) && !strings.HasPrefix(path, "/dev/") {
			return strings.TrimSuffix(path, filepath.Ext(path)) + ".key.csv", true
		}
	}
	return "", false
}

func writeKey(c *cli.Context, key report.Key, inputs []string) error {
	var content bytes.Buffer
	if err := key.CSV(&content); err != nil {
		return err
	}
	path, chosen := keyPath(c)
	if !chosen {
		// Another key of that name may be the only way back to an earlier result.
		path = defaultKey + ".csv"
		for n := 2; ; n++ {
			if earlier, err := os.ReadFile(path); err != nil || bytes.Equal(earlier, content.Bytes()) {
				break
			}
			path = fmt.Sprintf("%s-%d.csv", defaultKey, n)
		}
	}
	// A new key is its owner's alone: writeOutput keeps the mode that it finds.
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	isNew := err == nil
	if isNew {
		file.Close()
	}
	err = writeOutput(c, path, inputs, func(w io.Writer) error {
		_, err := content.WriteTo(w)
		return err
	})
	if err != nil {
		if isNew {
			os.Remove(path)
		}
		return withHint(err, "--key FILE writes the key elsewhere")
	}
	note(c, "wrote the key to the pseudonyms to %s; keep it apart from the results", path)
	note(c, "%s", report.Unhidden)
	return nil
}
