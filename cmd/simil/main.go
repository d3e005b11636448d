// Simil finds the submissions in a class that are worth reading side by side,
// by how well they compress together. Run "simil help" for its commands.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	_ "simil/internal/base/cthreads" // lets simil run under ulimit -v
	"simil/internal/base/garbage"
	"simil/internal/base/message"
	"simil/internal/base/outfile"
)

// commands lists the commands in the order that the help shows them.
func commands() []*cli.Command {
	return []*cli.Command{
		// The main job.
		openCommand(),
		scanCommand(),
		courseCommand(),
		compareCommand(),

		// Distances and trees.
		matrixCommand(),
		treeCommand(),

		// Compression.
		compressCommand(),
		decompressCommand(),
		inspectCommand(),

		// Upkeep.
		cacheCommand(),
		completionCommand(),
		helpCommand(),
	}
}

func main() {
	// A write to a closed pipe then returns an error instead of killing the
	// program before it has tidied up.
	signal.Ignore(syscall.SIGPIPE)
	garbage.Limit()
	os.Exit(reportError(os.Stderr, run(interruptible(), newApp(commands()), os.Args[1:])))
}

func run(ctx context.Context, app *cli.App, args []string) error {
	args, err := arrange(app, withOpen(app.Commands, args))
	if err != nil {
		return err
	}
	return app.RunContext(ctx, append([]string{app.Name}, args...))
}

func newApp(commands []*cli.Command) *cli.App {
	app := &cli.App{
		Name:  "simil",
		Usage: "find the submissions in a class that are worth reading side by side",
		Description: describe(`Simil compresses submissions together and ranks the pairs by how much they
share. It reads code, essays and course-platform downloads, and nothing leaves
this machine. A score is a reason to look, never a verdict.`,
			"simil scan fixtures/class"),
		Commands: commands,
		Flags:    []cli.Flag{&cli.BoolFlag{Name: "version", Usage: "say which build this is"}},
		Action: func(c *cli.Context) error {
			if c.Bool("version") {
				return printText(c, "simil "+versionText()+"\n")
			}
			if err := printHelp(os.Stderr, c.App, nil); err != nil {
				return err
			}
			return message.Usage("", "name a command")
		},
		// arrange deals with help, and main with errors.
		HideHelp:                  true,
		DisableSliceFlagSeparator: true,
		ExitErrHandler:            func(*cli.Context, error) {},
		OnUsageError:              onUsageError,
	}
	eachCommand(app.Commands, nil, func(command *cli.Command, _ []string) {
		command.HideHelp = true
		command.OnUsageError = onUsageError
		for _, flag := range command.Flags {
			if repeatable, ok := flag.(*cli.StringSliceFlag); ok {
				repeatable.KeepSpace = true
			}
		}
	})
	return app
}

// eachCommand visits commands and their subcommands with the names that lead
// to each, its own included.
func eachCommand(commands []*cli.Command, parents []string, visit func(*cli.Command, []string)) {
	for _, command := range commands {
		path := append(parents[:len(parents):len(parents)], command.Name)
		visit(command, path)
		eachCommand(command.Subcommands, path, visit)
	}
}

// interruptible returns a context that Ctrl-C or a request to terminate ends.
// That gives the command time to save its work. If it has not stopped after a
// second signal or a short wait, the program ends without it.
func interruptible() context.Context {
	const grace = 2 * time.Second
	ctx, cancel := context.WithCancel(context.Background())
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-signals
		cancel()
		select {
		case <-signals:
		case <-time.After(grace):
		}
		outfile.RemoveUnfinished()
		os.Exit(reportError(os.Stderr, context.Canceled))
	}()
	return ctx
}
