package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// withSimil builds simil, calls use with the path of the binary, and removes it.
func withSimil(ctx context.Context, use func(simil string) error) error {
	scratch, err := os.MkdirTemp("", "simil-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	simil := filepath.Join(scratch, "simil")
	if output, err := exec.CommandContext(ctx, "go", "build", "-o", simil, "simil/cmd/simil").CombinedOutput(); err != nil {
		return fmt.Errorf("building simil: %w\n%s", err, output)
	}
	return use(simil)
}
