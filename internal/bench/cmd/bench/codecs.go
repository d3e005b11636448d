package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"simil/internal/bench/codectable"
)

func runCodecs(ctx context.Context, args []string) error {
	flags := flag.NewFlagSet("codecs", flag.ExitOnError)
	document := flags.String("write", "", "also replace the table in this Markdown `file`")
	// homework has far more pairs than the others together, so it must be asked for.
	sets := flags.String("sets", "irplag conplag soco shortanswers", "scan these labelled `sets`")
	flags.Parse(args)
	if flags.NArg() != 1 {
		return errors.New("usage: bench codecs [-write FILE] [-sets 'SET...'] CORPORA")
	}
	scratch, err := os.MkdirTemp("", "simil-codecs-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	options := codectable.Options{Corpora: flags.Arg(0), Simil: filepath.Join(scratch, "simil"), Sets: strings.Fields(*sets)}
	if output, err := exec.CommandContext(ctx, "go", "build", "-o", options.Simil, "simil/cmd/simil").CombinedOutput(); err != nil {
		return fmt.Errorf("building simil: %w\n%s", err, output)
	}
	var table bytes.Buffer
	if err := codectable.Write(ctx, io.MultiWriter(os.Stdout, &table), options); err != nil || *document == "" {
		return err
	}
	return codectable.Replace(*document, table.Bytes())
}
