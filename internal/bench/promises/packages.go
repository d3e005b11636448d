package promises

import (
	"bytes"
	"context"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
)

// publicPackages returns the packages of the module in tree that another module
// can import, as the compiler sees them.
func publicPackages(ctx context.Context, tree string) ([]*types.Package, error) {
	paths, err := goList(ctx, tree, "-f", `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}`, "./...")
	if err != nil {
		return nil, err
	}
	paths = slices.DeleteFunc(paths, isInternal)
	lines, err := goList(ctx, tree, append([]string{"-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}"}, paths...)...)
	if err != nil {
		return nil, err
	}
	compiled := map[string]string{}
	for _, line := range lines {
		path, file, _ := strings.Cut(line, " ")
		compiled[path] = file
	}
	load := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })
	packages := make([]*types.Package, len(paths))
	for i, path := range paths {
		if packages[i], err = load.Import(path); err != nil {
			return nil, err
		}
	}
	return packages, nil
}

func isInternal(path string) bool { return slices.Contains(strings.Split(path, "/"), "internal") }

func goList(ctx context.Context, tree string, args ...string) ([]string, error) {
	var messages bytes.Buffer
	list := exec.CommandContext(ctx, "go", append([]string{"list"}, args...)...)
	list.Dir, list.Stderr = tree, &messages
	output, err := list.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w\n%s", err, &messages)
	}
	return strings.FieldsFunc(string(output), func(r rune) bool { return r == '\n' }), nil
}
