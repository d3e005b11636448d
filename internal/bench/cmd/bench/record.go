package main

import (
	"flag"
	"io"
	"os"
	"strings"

	"simil/internal/bench/page"
)

func writeFlag(flags *flag.FlagSet) *string {
	return flags.String("write", "", "also replace the table in this Markdown `file`")
}

// record puts a table in the page at path, if one is named.
func record(path, table string) error {
	if path == "" {
		return nil
	}
	return page.Replace(path, table)
}

// printAndRecord prints a table as measure writes it, and records it if it is whole.
func printAndRecord(path string, measure func(io.Writer) error) error {
	var table strings.Builder
	if err := measure(io.MultiWriter(os.Stdout, &table)); err != nil {
		return err
	}
	return record(path, table.String())
}
