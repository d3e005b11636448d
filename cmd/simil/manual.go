package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

// manualPage returns the help of every command as one page in man(7) markup.
func manualPage(app *cli.App) string {
	var b strings.Builder
	fmt.Fprintf(&b, ".TH SIMIL 1 \"\" \"simil %s\"\n.ad l\n.nh\n.SH NAME\nsimil \\- %s\n", strings.Fields(versionText())[0], roff(app.Usage))
	root := rootCommand(app)
	fmt.Fprintf(&b, ".SH SYNOPSIS\n%s\n.SH DESCRIPTION\nFlags may stand before or after the paths, and \\-\\- ends them.\n", roff(synopsis(root, nil)))
	writeManualEntry(&b, root)
	b.WriteString(".SH COMMANDS\n")
	eachCommand(app.Commands, nil, func(command *cli.Command, names []string) {
		fmt.Fprintf(&b, ".SS %s\n%s.\n", roff(synopsis(command, names)), roff(strings.ToUpper(command.Usage[:1])+command.Usage[1:]))
		writeManualEntry(&b, command)
	})
	b.WriteString(`.SH ENVIRONMENT
.TP
.B SIMIL_CACHE
The cache, unless \-\-cache names one.
.TP
.B SIMIL_CACHE_LIMIT
The size that the cache stays within, such as 500M.
.TP
.B NO_COLOR
If not empty, tables have no colour.
.TP
.B COLUMNS
The width that tables fit, instead of the terminal's.
.SH EXIT STATUS
0 if the command is done, even with suspects found; 1 if it failed or was
interrupted; 2 for wrong usage.
`)
	return b.String()
}

func writeManualEntry(b *strings.Builder, command *cli.Command) {
	text, examples := splitDescription(command.Description)
	for paragraph := range strings.SplitSeq(text, "\n\n") {
		fmt.Fprintf(b, ".PP\n%s\n", roff(paragraph))
	}
	for _, group := range groupFlags(command) {
		if group.heading != "" {
			fmt.Fprintf(b, ".PP\n\\fI%s\\fR\n", roff(group.heading))
		}
		for _, flag := range group.flags {
			spelling, meaning := explainFlag(flag)
			fmt.Fprintf(b, ".TP\n\\fB%s\\fR\n%s\n", roff(spelling), roff(meaning))
		}
	}
	fmt.Fprintf(b, ".PP\nExample:\n.RS\n.nf\n%s\n.fi\n.RE\n", roff(strings.Join(examples, "\n")))
}

// roff keeps text from being read as markup.
func roff(text string) string {
	return `\&` + strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, `"`, `\(dq`, "\n", "\n\\&").Replace(text)
}
