package promises

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A sandbox runs one build in a folder of its own, which holds its cache and a
// copy of the release's fixtures.
type sandbox struct {
	Build
	ctx    context.Context
	folder string
	// offers are those of this build, and promised those of the release.
	offers, promised []offer
}

func newSandbox(ctx context.Context, build Build, folder, fixtures string) (*sandbox, error) {
	s := &sandbox{Build: build, ctx: ctx, folder: folder}
	if err := os.CopyFS(folder, os.DirFS(fixtures)); err != nil {
		return nil, err
	}
	var err error
	if s.offers, err = readOffers(s); err != nil {
		return nil, err
	}
	// A file to skip brings out the fields that tell of one.
	return s, os.WriteFile(s.path("class/ivan/main.o"), []byte("\x7fELF\x00"), 0o666)
}

func (s *sandbox) path(name string) string { return filepath.Join(s.folder, name) }

// run gives simil the words of line, and then more arguments as they are.
func (s *sandbox) run(line string, more ...string) (output, messages []byte, err error) {
	var stdout, stderr bytes.Buffer
	simil := exec.CommandContext(s.ctx, s.Binary, append(strings.Fields(line), more...)...)
	simil.Dir, simil.Stdout, simil.Stderr = s.folder, &stdout, &stderr
	simil.Env = append(os.Environ(), "SIMIL_CACHE="+s.path("default.db"))
	if err := simil.Run(); err != nil {
		return nil, nil, fmt.Errorf("simil %s: %w\n%s", strings.Join(simil.Args[1:], " "), err, bytes.TrimSpace(stderr.Bytes()))
	}
	return stdout.Bytes(), stderr.Bytes(), nil
}
