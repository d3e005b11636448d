//go:build !unix

package entry

import (
	"fmt"
	"os"

	"simil/internal/base/numeral"
)

// readFile reads a regular file, unless it is larger than the limit.
func readFile(path string, limit numeral.Size) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && info.Size() > int64(limit) {
		return nil, FileTooLarge(info.Size(), limit)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot be read: %w", plainError(err))
	}
	return data, nil
}
