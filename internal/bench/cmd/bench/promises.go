package main

import (
	"context"
	"errors"
	"os"
	"path/filepath"

	"simil/internal/bench/promises"
)

func runPromises(ctx context.Context, args []string) error {
	if len(args) != 1 {
		return errors.New("usage: bench promises RELEASED-TREE")
	}
	released, err := filepath.Abs(args[0])
	if err != nil {
		return err
	}
	current, err := os.Getwd()
	if err != nil {
		return err
	}
	return withBuild(ctx, released, func(then string) error {
		return withBuild(ctx, current, func(now string) error {
			return promises.Check(ctx, os.Stdout, promises.Build{Tree: released, Binary: then}, promises.Build{Tree: current, Binary: now})
		})
	})
}
