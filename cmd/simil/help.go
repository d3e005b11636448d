package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"simil/internal/base/outfile"
)

const (
	exampleHeading = "\n\nExample:\n  "
	helpWidth      = 80
)

// describe joins the text of a command's help, already broken into lines, and
// the examples that end it. Each must run from the root of the repository.
func describe(text string, examples ...string) string {
	return text + exampleHeading + strings.Join(examples, "\n  ")
}

// splitDescription undoes describe.
func splitDescription(description string) (text string, examples []string) {
	text, rest, found := strings.Cut(description, exampleHeading)
	if found {
		examples = strings.Split(rest, "\n  ")
	}
	return text, examples
}

func helpCommand() *cli.Command {
	return &cli.Command{
		Name:        "help",
		Usage:       "explain a command and its flags",
		ArgsUsage:   "[COMMAND]",
		Description: describe("Every command also takes -h and --help.", "simil help scan"),
		Flags:       []cli.Flag{&cli.BoolFlag{Name: "man", Usage: "print the help of every command as a man page"}},
		Action: func(c *cli.Context) error {
			if c.Bool("man") {
				return printText(c, manualPage(c.App))
			}
			return outfile.Write(c.Context, "", nil, func(w io.Writer) error {
				return printHelp(w, c.App, c.Args().Slice())
			})
		},
	}
}

// rootCommand returns the program itself in the shape of a command.
func rootCommand(app *cli.App) *cli.Command {
	return &cli.Command{Usage: app.Usage, Description: app.Description, Flags: app.Flags, Subcommands: app.Commands}
}

// synopsis returns how the command that names lead to is typed.
func synopsis(command *cli.Command, names []string) string {
	words := append([]string{"simil"}, names...)
	if len(command.Subcommands) > 0 {
		words = append(words, "COMMAND ...")
	} else if len(command.Flags) > 0 {
		words = append(words, command.ArgsUsage, "[flags]")
	} else {
		words = append(words, command.ArgsUsage)
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}

func printHelp(w io.Writer, app *cli.App, names []string) error {
	command := rootCommand(app)
	for i, name := range names {
		var err error
		if command, err = findCommand(command.Subcommands, names[:i], name); err != nil {
			return err
		}
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %s\n\nUsage:\n  %s\n", strings.Join(append([]string{"simil"}, names...), " "), command.Usage, synopsis(command, names))
	text, examples := splitDescription(command.Description)
	if text != "" {
		fmt.Fprintf(&b, "\n%s\n", text)
	}
	var subcommands [][2]string
	for _, subcommand := range command.VisibleCommands() {
		subcommands = append(subcommands, [2]string{subcommand.Name, subcommand.Usage})
	}
	writeColumns(&b, "Commands", subcommands)
	for _, group := range groupFlags(command) {
		var flags [][2]string
		for _, flag := range group.flags {
			spelling, meaning := explainFlag(flag)
			flags = append(flags, [2]string{spelling, meaning})
		}
		writeColumns(&b, cmp.Or(group.heading, "Flags"), flags)
	}
	if len(examples) > 0 {
		b.WriteString(exampleHeading[1:] + strings.Join(examples, "\n  ") + "\n")
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// A flagGroup is the flags that help lists under one heading.
type flagGroup struct {
	heading string
	flags   []cli.Flag
}

// groupFlags returns the flags of a command in the order of its help. Those
// that no section names come last, with no heading: for most commands, all.
func groupFlags(command *cli.Command) (groups []flagGroup) {
	rest := command.VisibleFlags()
	for _, section := range flagSections(command.Name) {
		group := flagGroup{heading: section.heading}
		for name := range strings.FieldsSeq(section.names) {
			if i := slices.IndexFunc(rest, func(flag cli.Flag) bool { return flag.Names()[0] == name }); i >= 0 {
				group.flags = append(group.flags, rest[i])
				rest = slices.Delete(rest, i, i+1)
			}
		}
		groups = append(groups, group)
	}
	return slices.DeleteFunc(append(groups, flagGroup{flags: rest}), func(g flagGroup) bool { return len(g.flags) == 0 })
}

// explainFlag returns how flag is typed and what it does. The word in
// backquotes in its usage names its value.
func explainFlag(flag cli.Flag) (spelling, meaning string) {
	doc := flag.(cli.DocGenerationFlag)
	spelling, meaning = strings.Join(flagSpellings(flag), ", "), doc.GetUsage()
	if !doc.TakesValue() {
		return spelling, meaning
	}
	placeholder := "VALUE"
	if parts := strings.SplitN(meaning, "`", 3); len(parts) == 3 {
		placeholder, meaning = parts[1], strings.Join(parts, "")
	}
	if preset := strings.Trim(doc.GetDefaultText(), `"`); preset != "" && preset != "0" {
		meaning += " (default: " + preset + ")"
	}
	return spelling + " " + placeholder, meaning
}

// writeColumns lists terms beside their meanings, which it wraps.
func writeColumns(b *strings.Builder, heading string, rows [][2]string) {
	if len(rows) == 0 {
		return
	}
	fmt.Fprintf(b, "\n%s:\n", heading)
	width := 0
	for _, row := range rows {
		width = max(width, len(row[0]))
	}
	for _, row := range rows {
		line := fmt.Sprintf("  %-*s ", width, row[0])
		for i, word := range strings.Fields(row[1]) {
			if i > 0 && len(line)+1+len(word) > helpWidth {
				b.WriteString(line + "\n")
				line = strings.Repeat(" ", width+3)
			}
			line += " " + word
		}
		b.WriteString(line + "\n")
	}
}
