package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"simil/internal/base/message"
)

func TestFlagsWorkOnEitherSideOfThePaths(t *testing.T) {
	for line, want := range map[string]string{
		"a|b":                            `["a" "b"] [] "" false 0`,
		"-q|a|-o|out|b|--jobs=3":         `["a" "b"] [] "out" true 3`,
		"a|-o|first|--output|second":     `["a"] [] "second" false 0`,
		"-|-o|-":                         `["-"] [] "-" false 0`,
		"a|--|-q|--|--help":              `["a" "-q" "--" "--help"] [] "" false 0`,
		"-o|--|a|-q":                     `["a"] [] "--" true 0`,
		"-o|--help|help":                 `["help"] [] "--help" false 0`,
		"--old|x,y|a|--old= z |--old|=":  `["a"] ["x,y" " z " "="] "" false 0`,
		"|--quiet=false|-jobs|010|a b|h": `["" "a b" "h"] [] "" false 10`,
		"a|-j4|-oout.csv":                `["a"] [] "out.csv" false 4`,
		"a|-j128|-oa=b":                  `["a"] [] "a=b" false 128`,
		"a|-jx":                          `exit 2: -j takes a whole number, not "x"`,
		"a|-outptu|b":                    `exit 2: unknown flag -outptu`,
		"a|-q4":                          `exit 2: unknown flag -q4`,
		"a|--jobs|two":                   `exit 2: --jobs takes a whole number, not "two"`,
		"a|--jobs|0":                     `exit 2: --jobs takes a number from 1 to 4096, not 0`,
		"a|-o":                           `exit 2: -o needs a value`,
		"a|-o|":                          `exit 2: -o needs a value`,
		"a|--quiet=please":               `exit 2: --quiet takes no value, not "please"`,
		"a|---quiet":                     `exit 2: unknown flag ---quiet`,
	} {
		var got string
		app := newApp([]*cli.Command{{
			Name:  "try",
			Flags: []cli.Flag{&cli.StringSliceFlag{Name: "old"}, outputFlag(), quietFlag(), jobsFlag()},
			Action: func(c *cli.Context) error {
				got = fmt.Sprintf("%q %q %q %v %d", c.Args().Slice(), c.StringSlice("old"), c.String("output"), c.Bool("quiet"), c.Int("jobs"))
				return nil
			},
		}})
		if err := run(t.Context(), app, strings.Split("try|"+line, "|")); err != nil {
			got = fmt.Sprintf("exit %d: %v", reportError(new(strings.Builder), err), err)
		}
		if got != want {
			t.Errorf("%s\n got %s\nwant %s", line, got, want)
		}
	}
}

func TestMessagesCannotDriveTheTerminal(t *testing.T) {
	var b strings.Builder
	reportError(&b, message.WithHint(fmt.Errorf("Zoë\x1b[2J\nsimil: \u202e\x9b\u009b"), "a\rb"))
	if want := `simil: Zoë\x1b[2J\x0asimil: \u202e\x9b\u009b` + "\n" + `simil: hint: a\x0db` + "\n"; b.String() != want {
		t.Errorf("got %q, want %q", b.String(), want)
	}
}
