package outfile

import (
	"context"
	"fmt"
	"os"
	"strings"

	"simil/internal/base/message"
)

// A New is an output that replaces no file unless Force is set.
type New struct {
	Path   string
	Inputs []string
	Force  bool
}

// Check refuses what Write would refuse.
func (n New) Check() error {
	if err := Check(n.Path, n.Inputs); err != nil || n.Force || IsStandard(n.Path) {
		return err
	}
	// Writing to a device, a pipe or an open descriptor replaces nothing.
	descriptor := n.Path == "/dev/stderr" || strings.HasPrefix(n.Path, "/dev/fd/")
	if info, err := os.Stat(n.Path); descriptor || err == nil && !info.Mode().IsRegular() {
		return nil
	}
	if _, err := os.Lstat(n.Path); err == nil {
		return message.WithHint(fmt.Errorf("will not replace %s", n.Path), "add --force, or choose another name")
	}
	return nil
}

// Write checks again, since the file may have appeared during the work.
func (n New) Write(ctx context.Context, data []byte) error {
	if err := n.Check(); err != nil {
		return err
	}
	return Write(ctx, n.Path, n.Inputs, Bytes(data))
}
