package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"simil": main})
}

// TestScripts runs testdata/script/*.txtar through the real main. A script has
// a cache of its own, $FIXTURES, $TESTDATA, $SIMIL_CORPORA if that is set (the
// condition is [corpora]), and three more commands:
//
//	status CODE PROGRAM ARGS...   is exec, but expects that exit code
//	need PROGRAM...               skips without them, or fails if $CI is set
//	lay FOLDER PATH=N...          puts program N of testdata/programs at each path
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join("testdata", "script"),
		Setup: func(env *testscript.Env) error {
			root := repositoryRoot(t)
			env.Values[testKey{}] = env.T()
			env.Setenv("FIXTURES", filepath.Join(root, "fixtures"))
			env.Setenv("TESTDATA", filepath.Join(root, "cmd", "simil", "testdata"))
			env.Setenv("SIMIL_CORPORA", os.Getenv("SIMIL_CORPORA"))
			env.Setenv("SIMIL_CACHE", filepath.Join(env.WorkDir, ".cache", "sizes.db"))
			env.Setenv("XDG_CACHE_HOME", filepath.Join(env.WorkDir, ".cache"))
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name == "corpora" {
				return os.Getenv("SIMIL_CORPORA") != "", nil
			}
			return false, errors.New("unknown condition " + name)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": scriptStatus,
			"need":   scriptNeed,
			"lay":    scriptLay,
		},
	})
}

func repositoryRoot(t *testing.T) string {
	root, err := filepath.Abs(filepath.Join("..", ".."))
	if err != nil {
		t.Fatal(err)
	}
	return root
}

func scriptStatus(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status CODE PROGRAM ARGS...")
	}
	code := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

func scriptLay(ts *testscript.TestScript, _ bool, args []string) {
	for _, arg := range args[1:] {
		name, n, _ := strings.Cut(arg, "=")
		path := ts.MkAbs(filepath.Join(args[0], name))
		ts.Check(os.MkdirAll(filepath.Dir(path), 0o755))
		ts.Check(os.WriteFile(path, []byte(ts.ReadFile(filepath.Join(ts.Getenv("TESTDATA"), "programs", n+".py"))), 0o644))
	}
}

func scriptNeed(ts *testscript.TestScript, _ bool, programs []string) {
	needPrograms(ts.Value(testKey{}).(testscript.T), programs...)
}

// testKey is the key under which a script keeps its test.
type testKey struct{}

// needPrograms skips a test that lacks an outside program, or in CI fails it.
func needPrograms(t interface {
	Skip(...any)
	Fatal(...any)
}, programs ...string) {
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil && os.Getenv("CI") != "" {
			t.Fatal(err)
		} else if err != nil {
			t.Skip(err)
		}
	}
}
