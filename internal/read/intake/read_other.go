//go:build !unix

package intake

import (
	"fmt"
	"os"
)

// readFile reads a regular file, unless it is larger than the limit.
func readFile(path string, limit Size) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && info.Size() > int64(limit) {
		return nil, fileTooLarge(info.Size(), limit)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot be read: %w", plainError(err))
	}
	return data, nil
}
