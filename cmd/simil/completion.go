package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"simil/internal/base/message"
)

func completionCommand() *cli.Command {
	scripts := map[string]func([]completion) string{"bash": bashCompletion, "zsh": zshCompletion, "fish": fishCompletion}
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a script that completes commands and flags in a shell",
		ArgsUsage: "bash|zsh|fish",
		Description: describe(`Save the script where your shell looks for completions. A release archive has
all three under share/.`, "simil completion bash > simil.bash"),
		Action: func(c *cli.Context) error {
			script := scripts[c.Args().First()]
			if script == nil || c.NArg() != 1 {
				return message.Usage("", "name one shell: bash, zsh or fish")
			}
			return printText(c, script(completions(c.App)))
		},
	}
}

// A completion is what may follow the names of a command.
type completion struct {
	names []string
	*cli.Command
}

// completions lists the commands, subcommands before their parents, so that the
// first whose names begin a command line is the one being typed.
func completions(app *cli.App) []completion {
	all := []completion{{nil, rootCommand(app)}}
	eachCommand(app.Commands, nil, func(command *cli.Command, names []string) {
		all = append(all, completion{names, command})
	})
	slices.Reverse(all)
	return all
}

// flagChoices returns the words that end a flag's usage as in "...: a, b, c".
func flagChoices(flag cli.Flag) []string {
	usage := flag.(cli.DocGenerationFlag).GetUsage()
	choices := strings.Split(usage[strings.LastIndex(usage, ":")+1:], ",")
	for i, choice := range choices {
		words := strings.Fields(choice)
		if len(words) != 1 {
			return nil
		}
		choices[i] = words[0]
	}
	return choices
}

// quoted makes text one word for any of the three shells.
func quoted(text string) string {
	return "'" + strings.NewReplacer(`'`, `'\''`, `\`, `'\\'`).Replace(text) + "'"
}

// shellCases writes the part that bash and zsh share. Given $line, the words
// before the cursor, with $previous and $current, it sets $choices, or leaves
// it empty for file names.
func shellCases(all []completion) string {
	var b strings.Builder
	b.WriteString("\tcase \"$line \" in\n")
	for _, c := range all {
		pattern := "*"
		if len(c.names) > 0 {
			pattern = quoted(strings.Join(c.names, " ")+" ") + "*"
		}
		fmt.Fprintf(&b, "\t%s)\n\t\tcase \"$previous $current\" in\n", pattern)
		spellings := []string{"--help"}
		for _, flag := range c.VisibleFlags() {
			spellings = append(spellings, flagSpellings(flag)[0])
			if takesValue(flag) {
				fmt.Fprintf(&b, "\t\t%s\\ *) choices=%s ;;\n", strings.Join(flagSpellings(flag), `\ *|`), quoted(strings.Join(flagChoices(flag), " ")))
			}
		}
		fmt.Fprintf(&b, "\t\t*\\ -*) choices=%s ;;\n", quoted(strings.Join(spellings, " ")))
		fmt.Fprintf(&b, "\t\t*) choices=%s ;;\n\t\tesac ;;\n", quoted(strings.Join(commandNames(c.Subcommands), " ")))
	}
	b.WriteString("\tesac\n")
	return b.String()
}

func bashCompletion(all []completion) string {
	return `_simil() {
	local line=${COMP_WORDS[*]:1:COMP_CWORD-1} previous=${COMP_WORDS[COMP_CWORD-1]} current=${COMP_WORDS[COMP_CWORD]} choices
` + shellCases(all) + `	COMPREPLY=($(compgen -W "$choices" -- "$current"))
}
complete -o default -F _simil simil
`
}

func zshCompletion(all []completion) string {
	return `#compdef simil
_simil() {
	local line="${words[2,CURRENT-1]}" previous=${words[CURRENT-1]} current=${words[CURRENT]} choices
` + shellCases(all) + `	if [[ -n $choices ]]; then compadd -- ${=choices}; else _files; fi
}
if [[ $funcstack[1] == _simil ]]; then _simil "$@"; else compdef _simil simil; fi
`
}

func fishCompletion(all []completion) string {
	var b strings.Builder
	b.WriteString(`function __simil_after
    string match -qr -- "^\S+ $argv" (string join ' ' -- (commandline -opc) '')
end
`)
	for _, c := range all {
		after := strings.Join(append(slices.Clone(c.names), ""), " ")
		if len(c.Subcommands) > 0 {
			after += "$"
		}
		start := "complete -c simil -n " + quoted("__simil_after "+quoted(after))
		for _, command := range c.VisibleCommands() {
			fmt.Fprintf(&b, "%s -f -a %s -d %s\n", start, command.Name, quoted(command.Usage))
		}
		for _, flag := range c.VisibleFlags() {
			b.WriteString(start)
			for _, name := range flag.Names() {
				if len(name) == 1 {
					b.WriteString(" -s " + name)
				} else {
					b.WriteString(" -l " + name)
				}
			}
			if choices := flagChoices(flag); takesValue(flag) && choices != nil {
				b.WriteString(" -x -a " + quoted(strings.Join(choices, " ")))
			} else if takesValue(flag) {
				b.WriteString(" -r")
			}
			_, meaning := explainFlag(flag)
			fmt.Fprintf(&b, " -d %s\n", quoted(meaning))
		}
	}
	return b.String()
}
