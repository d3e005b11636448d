package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"simil/internal/base/message"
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
		case isFlag(arg):
			spelling, value, joined := strings.Cut(arg, "=")
			flag := findFlag(known, strings.TrimPrefix(spelling[1:], "-"))
			if flag == nil && len(arg) > 2 {
				// A value may follow a flag of one letter directly, as in -j4.
				if short := findFlag(known, arg[1:2]); short != nil && takesValue(short) && !nearLongFlag(known, spelling) {
					flag, spelling, value, joined = short, arg[:2], arg[2:], true
				}
			}
			if flag == nil {
				return nil, unknownFlag(names, known, spelling)
			}
			if !joined && !takesValue(flag) {
				value = "true"
			} else if !joined && i+1 < len(args) {
				i++
				value = args[i]
			}
			value, err := checkValue(flag, value)
			if err != nil {
				return nil, message.Usage(helpHint(names), "%s %v", spelling, err)
			}
			values := []string{value}
			if repeatable, is := flag.(*cli.StringSliceFlag); is && repeatable.TakesFile {
				values = expand(value)
			}
			for _, value := range values {
				flags = append(flags, "--"+flag.Names()[0]+"="+value)
			}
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
		return nil, message.Usage(helpHint(names), "the command must come first, before any flag or --")
	}
	if len(subcommands) > 0 && len(names) > 0 {
		return nil, message.Usage(helpHint(names), "%s needs one of: %s", strings.Join(names, " "), strings.Join(commandNames(subcommands), ", "))
	}
	args = slices.Concat(names, flags, []string{"--"})
	for _, path := range paths {
		args = append(args, expand(path)...)
	}
	return args, nil
}

func isFlag(arg string) bool { return len(arg) > 1 && arg[0] == '-' }

// nearLongFlag reports whether spelling, with one dash, is a slip for a long
// flag: -outptu must not write a file called "utptu".
func nearLongFlag(known []cli.Flag, spelling string) bool {
	const shortest = len("-old")
	return len(spelling) >= shortest && slices.ContainsFunc(known, func(flag cli.Flag) bool {
		name := flag.Names()[0]
		return name[0] == spelling[1] && message.Suggest(spelling[1:], []string{name}) != "" && !strings.ContainsAny(spelling, "0123456789./")
	})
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

// checkValue returns value as the parser should see it, which would read 010 as
// octal, or else says what kind of value flag takes.
func checkValue(flag cli.Flag, value string) (string, error) {
	// An empty value most often comes from a shell variable that is not set.
	if value == "" && takesValue(flag) {
		return "", errors.New("needs a value")
	}
	switch flag.(type) {
	case *cli.BoolFlag:
		if _, err := strconv.ParseBool(value); err != nil {
			return "", fmt.Errorf("takes no value, not %q", value)
		}
	case *cli.IntFlag, *cli.Int64Flag:
		number, err := strconv.ParseInt(value, 10, 64)
		if err != nil {
			return "", fmt.Errorf("takes a whole number, not %q", value)
		}
		return strconv.FormatInt(number, 10), nil
	case *cli.Float64Flag:
		if number, err := strconv.ParseFloat(value, 64); err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
			return "", fmt.Errorf("takes a number, not %q", value)
		}
	}
	return value, nil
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
	return message.Usage(message.Suggest(spelling, spellings)+hint, "unknown flag %s", spelling)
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
	return nil, message.Usage(message.Suggest(name, commandNames(commands))+helpHint(parents), "unknown command %q", name)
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

func helpHint(names []string) string {
	return fmt.Sprintf("see '%s'", strings.Join(append([]string{"simil", "help"}, names...), " "))
}

func onUsageError(_ *cli.Context, err error, _ bool) error {
	return message.Usage(helpHint(nil), "%v", err)
}
