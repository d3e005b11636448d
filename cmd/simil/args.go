package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"
	"github.com/xrash/smetrics"
)

// arrange rewrites a command line so that the parser, which stops looking for
// flags at the first path, sees it whole: the command's names, its flags, "--"
// and the paths. A request for help becomes the help command. Mistakes are
// caught here, where there is enough to hand for a helpful message.
func arrange(app *cli.App, args []string) ([]string, error) {
	var names, flags, paths []string
	subcommands, known := app.Commands, app.Flags
	for i := 0; i < len(args); i++ {
		arg := args[i]
		switch {
		case arg == "--":
			paths = append(paths, args[i+1:]...)
			i = len(args)
		case isHelp(arg):
			return append([]string{"help", "--"}, names...), nil
		case len(arg) > 1 && arg[0] == '-':
			spelling, value, joined := strings.Cut(arg, "=")
			flag := findFlag(known, strings.TrimPrefix(spelling[1:], "-"))
			if flag == nil {
				return nil, unknownFlag(names, known, spelling)
			}
			if !joined && takesValue(flag) {
				if i++; i == len(args) {
					return nil, usageError(helpHint(names), "%s needs a value", spelling)
				}
				value = args[i]
			} else if !joined {
				value = "true"
			}
			if want := wantedValue(flag, value); want != "" {
				return nil, usageError(helpHint(names), "%s takes %s, not %q", spelling, want, value)
			}
			flags = append(flags, "--"+flag.Names()[0]+"="+value)
		case len(subcommands) > 0 && len(flags) == 0:
			command, err := findCommand(subcommands, names, arg)
			if err != nil {
				return nil, err
			}
			names = append(names, command.Name)
			subcommands, known = command.Subcommands, command.Flags
		default:
			paths = append(paths, arg)
		}
	}
	if len(subcommands) > 0 && len(paths) > 0 {
		return nil, usageError(helpHint(names), "the command must come first, before any flag or --")
	}
	if len(subcommands) > 0 && len(names) > 0 {
		return nil, usageError(helpHint(names), "%s needs one of: %s", strings.Join(names, " "), strings.Join(commandNames(subcommands), ", "))
	}
	return slices.Concat(names, flags, []string{"--"}, paths), nil
}

func isHelp(arg string) bool { return arg == "-h" || arg == "--help" || arg == "-help" }

func findFlag(flags []cli.Flag, name string) cli.Flag {
	for _, flag := range flags {
		if slices.Contains(flag.Names(), name) {
			return flag
		}
	}
	return nil
}

func takesValue(flag cli.Flag) bool { return flag.(cli.DocGenerationFlag).TakesValue() }

// wantedValue says what kind of value flag takes, if value is not of that kind.
func wantedValue(flag cli.Flag, value string) string {
	var err error
	var want string
	switch flag.(type) {
	case *cli.BoolFlag:
		_, err = strconv.ParseBool(value)
		want = "no value"
	case *cli.IntFlag, *cli.Int64Flag:
		_, err = strconv.ParseInt(value, 10, 64)
		want = "a whole number"
	case *cli.Float64Flag:
		_, err = strconv.ParseFloat(value, 64)
		want = "a number"
	}
	if err == nil {
		return ""
	}
	return want
}

func unknownFlag(names []string, known []cli.Flag, spelling string) error {
	var spellings []string
	for _, flag := range known {
		spellings = append(spellings, flagSpellings(flag)...)
	}
	hint := helpHint(names)
	if len(names) == 0 {
		hint = "flags go after the command; " + hint
	}
	return usageError(suggest(spelling, spellings)+hint, "unknown flag %s", spelling)
}

// flagSpellings returns the names of flag as they are typed.
func flagSpellings(flag cli.Flag) []string {
	var spellings []string
	for _, name := range flag.Names() {
		spellings = append(spellings, strings.Repeat("-", min(len(name), 2))+name)
	}
	return spellings
}

// findCommand returns the one of commands that is called name. They are the
// subcommands of the command that parents lead to.
func findCommand(commands []*cli.Command, parents []string, name string) (*cli.Command, error) {
	for _, command := range commands {
		if command.HasName(name) {
			return command, nil
		}
	}
	return nil, usageError(suggest(name, commandNames(commands))+helpHint(parents), "unknown command %q", name)
}

func commandNames(commands []*cli.Command) []string {
	var names []string
	for _, command := range commands {
		if !command.Hidden {
			names = append(names, command.Name)
		}
	}
	return names
}

// suggest asks whether the nearest of choices was meant, if any is near.
func suggest(typed string, choices []string) string {
	best, bestDistance := "", min(3, len(typed)/2+1)
	for _, choice := range choices {
		if distance := smetrics.WagnerFischer(typed, choice, 1, 1, 1); distance < bestDistance {
			best, bestDistance = choice, distance
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("did you mean %s? ", best)
}

func helpHint(names []string) string {
	return fmt.Sprintf("see '%s'", strings.Join(append([]string{"simil", "help"}, names...), " "))
}

func onUsageError(_ *cli.Context, err error, _ bool) error {
	return usageError(helpHint(nil), "%v", err)
}
