package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

func similFlag(flags *flag.FlagSet) *string {
	return flags.String("simil", "", "run this `binary` instead of building one")
}

// withSimil calls use with a binary, or if none is given, with one built from
// the working tree.
func withSimil(ctx context.Context, binary string, use func(simil string) error) error {
	if binary != "" {
		return use(binary)
	}
	return withBuild(ctx, ".", use)
}

// withBuild builds the simil of a source tree, calls use with the path of the
// binary, and removes it.
func withBuild(ctx context.Context, tree string, use func(simil string) error) error {
	scratch, err := os.MkdirTemp("", "simil-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	simil := filepath.Join(scratch, "simil")
	if output, err := exec.CommandContext(ctx, "go", "build", "-C", tree, "-o", simil, "simil/cmd/simil").CombinedOutput(); err != nil {
		return fmt.Errorf("building simil: %w\n%s", err, output)
	}
	return use(simil)
}
