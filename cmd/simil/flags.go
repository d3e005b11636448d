package main

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"simil/codecs"
	"simil/internal/base/message"
)

// A flagSection is a heading of a command's help, and the names of the flags
// under it, with spaces between them.
type flagSection struct{ heading, names string }

// flagSections divides the flags of the commands that have too many for one
// list. What a teacher needs comes first. A command need not have every flag.
func flagSections(command string) []flagSection {
	if command != "scan" && command != "course" {
		return nil
	}
	return []flagSection{
		{"Main flags", "html template old partners decisions review anonymize exclude list"},
		{"What was handed out", "given handout work"},
		{"Output", "format output top all students-csv key quiet"},
		{"Reading the class", "layout owner parts include language encoding raw"},
		{"Pictures and signals", "figures figures-csv signals wavelet"},
		{"Measuring", "threshold codec jobs cache no-cache shard"},
		{"Limits on input", "max-file-size max-work max-unpacked max-total max-entries max-depth"},
	}
}

// codecFlag is --codec. preset says which codec serves when none is named.
func codecFlag(preset string) cli.Flag {
	return &cli.StringFlag{
		Name:        "codec",
		Usage:       "compress with the codec `NAME`: " + strings.Join(codecNames(), ", "),
		DefaultText: preset,
	}
}

func codecNames() []string {
	var names []string
	for _, codec := range codecs.All() {
		names = append(names, codec.Info().Name)
	}
	return names
}

// chosenCodec returns the codec that --codec names, or nil if it was not given.
func chosenCodec(c *cli.Context) (codecs.Codec, error) {
	if !c.IsSet("codec") {
		return nil, nil
	}
	name := c.String("codec")
	codec, err := codecs.Lookup(name)
	if err != nil {
		names := codecNames()
		return nil, message.Usage(message.Suggest(name, names)+"the codecs are "+strings.Join(names, ", "), "unknown codec %q", name)
	}
	return codec, nil
}

// formatFlag is --format. The first of formats is the default.
func formatFlag(formats ...string) cli.Flag {
	return choiceFlag("format", "write the result as `FORMAT`", formats...)
}

// formatOf returns --format, or if that was not given the one of formats that -o ends in.
func formatOf(c *cli.Context, formats ...string) string {
	ext := strings.ToLower(strings.TrimPrefix(filepath.Ext(c.String("output")), "."))
	ext = cmp.Or(map[string]string{"htm": "html", "nex": "nexus", "gv": "dot"}[ext], ext)
	if !c.IsSet("format") && slices.Contains(formats, ext) {
		return ext
	}
	return c.String("format")
}

// choiceFlag takes one of choices, the first by default, and refuses any other
// before the command starts.
func choiceFlag(name, usage string, choices ...string) cli.Flag {
	list := strings.Join(choices, ", ")
	return &cli.StringFlag{
		Name:  name,
		Usage: usage + ": " + list,
		Value: choices[0],
		Action: func(_ *cli.Context, value string) error {
			if slices.Contains(choices, value) {
				return nil
			}
			return message.Usage(message.Suggest(value, choices)+"--"+name+" takes "+list, "unknown %s %q", name, value)
		},
	}
}

// outputFlag is -o. Its value is c.String("output").
func outputFlag() cli.Flag {
	return &cli.StringFlag{
		Name:      "output",
		Aliases:   []string{"o"},
		Usage:     "write to `FILE` instead of standard output",
		TakesFile: true,
	}
}

// jobsFlag is --jobs. Its value is c.Int("jobs"), where 0 means every core.
func jobsFlag() cli.Flag {
	return &cli.IntFlag{
		Name:        "jobs",
		Aliases:     []string{"j"},
		Usage:       "work on `N` cores",
		DefaultText: "all",
		Action: func(_ *cli.Context, jobs int) error {
			const most = 4096
			if jobs < 1 || jobs > most {
				return message.Usage("leave it out to use every core", "--jobs takes a number from 1 to %d, not %d", most, jobs)
			}
			return nil
		},
	}
}

func quietFlag() cli.Flag {
	return &cli.BoolFlag{Name: "quiet", Aliases: []string{"q"}, Usage: "show no progress or remarks, only warnings and errors"}
}
