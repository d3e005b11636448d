package main

import (
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"simil/internal/app"
	"simil/internal/base/message"
	"simil/internal/measure"
	"simil/internal/scan"
)

func openCommand() *cli.Command {
	return &cli.Command{
		Name:      "open",
		Usage:     "check a class in the browser: drop the download, read, mark",
		ArgsUsage: "[PATH...]",
		Description: describe(`Serves a page on this machine alone, prints its address and opens the browser.
So do a double click on the program, and "simil PATH". Marks and corrections are
saved as they are made. It stops an hour after its page is closed, or on Ctrl-C.`,
			"simil open fixtures/class"),
		Flags: slices.Concat([]cli.Flag{
			&cli.BoolFlag{Name: "no-browser", Usage: "only print the address"},
			&cli.IntFlag{Name: "port", Usage: "listen on port `N`", DefaultText: "any that is free"},
			&cli.StringFlag{Name: "review", Usage: "keep the marks and corrections in `FILE`", DefaultText: "among your settings", TakesFile: true},
			cacheFlag(), noCacheFlag(), jobsFlag(), quietFlag(), maxWorkFlag(),
		}, inputFlags()),
		Action: runOpen,
	}
}

// withOpen makes the command open of a double click, and of paths without a command.
func withOpen(commands []*cli.Command, args []string) []string {
	if len(args) == 0 {
		if app.WasClicked() {
			return []string{"open"}
		}
		return args
	}
	if _, err := findCommand(commands, nil, args[0]); err != nil && !isFlag(args[0]) {
		if _, err := os.Stat(expand(args[0])[0]); err == nil {
			return append([]string{"open"}, args...)
		}
	}
	return args
}

func runOpen(c *cli.Context) (err error) {
	options := app.Options{Port: c.Int("port"), Review: c.String("review"), Idle: time.Hour, Version: versionText()}
	if options.Port < 0 || options.Port > 65535 {
		return message.Usage("leave it out to take any that is free", "--port takes a number from 0 to 65535, not %d", options.Port)
	}
	request := scan.Request{Settings: inputSettings(c), Figures: figureOptions(c), Log: logOf(c)}
	for i, path := range request.Paths {
		if _, err := os.Stat(path); err != nil {
			return fmt.Errorf("%s: %w", path, message.Cause(err))
		}
		if name := filepath.Base(path); name == "." || name == ".." {
			request.Paths[i], _ = filepath.Abs(path)
		}
	}
	if request.Find, request.Read, err = inputOptions(c); err != nil {
		return err
	}
	if request.MostWork, err = sizeFlag(c, "max-work"); err != nil {
		return err
	}
	if options.Reviews, err = app.ReviewFolder(); err != nil {
		return err
	}
	request.Find.Omit = slices.DeleteFunc([]string{options.Reviews, options.Review}, func(path string) bool { return path == "" })
	request.Measure = measure.Request{Workers: c.Int("jobs"), Cached: !c.Bool("no-cache"), Cache: namedCache(c)}
	options.Request = request
	// Closing the terminal's window is the usual way to stop.
	ctx, stop := signal.NotifyContext(c.Context, syscall.SIGHUP)
	defer stop()
	server, err := app.Listen(options)
	if err != nil {
		return err
	}
	fmt.Println(server.Address())
	request.Log.Note("the page is at that address, for you alone; keep this window open while you work")
	if !c.Bool("no-browser") {
		go func() {
			if err := app.Browse(server.Ticket()); err != nil {
				request.Log.Warn("%w", err)
			}
		}()
	}
	return server.Serve(ctx)
}
