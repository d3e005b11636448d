package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"simil/internal/bench/promises"
)

func runPromises(ctx context.Context, args []string) error {
	if len(args) == 0 {
		return errors.New("usage: bench promises RELEASED-TREE [RELEASED-TREE...]")
	}
	current, err := os.Getwd()
	if err != nil {
		return err
	}
	return withBuild(ctx, current, func(now string) error {
		var broken []error
		for _, tree := range args {
			released, err := filepath.Abs(tree)
			if err != nil {
				return err
			}
			fmt.Printf("release %s\n", filepath.Base(released))
			if err := withBuild(ctx, released, func(then string) error {
				return promises.Check(ctx, os.Stdout, promises.Build{Tree: released, Binary: then}, promises.Build{Tree: current, Binary: now})
			}); err != nil {
				broken = append(broken, fmt.Errorf("release %s: %w", filepath.Base(released), err))
			}
		}
		return errors.Join(broken...)
	})
}
