package app

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	"simil/internal/base/message"
)

// Browse shows an address in the user's browser, or in the program that $BROWSER names.
func Browse(address string) error {
	command := exec.Command("xdg-open", address)
	switch {
	case os.Getenv("BROWSER") != "" && runtime.GOOS != "linux": // xdg-open obeys it there.
		command = exec.Command(os.Getenv("BROWSER"), address)
	case runtime.GOOS == "windows":
		command = exec.Command("rundll32", "url.dll,FileProtocolHandler", address)
	case runtime.GOOS == "darwin":
		command = exec.Command("open", address)
	}
	if err := command.Run(); err != nil {
		return message.WithHint(fmt.Errorf("cannot open a browser: %w", err), "copy the address into yours")
	}
	return nil
}

// ReviewFolder returns where reviews are kept: $SIMIL_REVIEWS, or among the user's settings.
func ReviewFolder() (string, error) {
	if folder := os.Getenv("SIMIL_REVIEWS"); folder != "" {
		return filepath.Abs(folder)
	}
	settings, err := os.UserConfigDir()
	if err != nil {
		return "", message.WithHint(fmt.Errorf("cannot tell where to keep reviews: %w", err), "name a folder in SIMIL_REVIEWS")
	}
	return filepath.Join(settings, "simil", "reviews"), nil
}
