package main

import (
	"slices"
	"strings"
	"testing"
)

func TestEveryFlagOfScanAndCourseHasASection(t *testing.T) {
	var listed []string
	for _, command := range commands() {
		if flagSections(command.Name) == nil {
			continue
		}
		for _, group := range groupFlags(command) {
			for _, flag := range group.flags {
				listed = append(listed, flag.Names()[0])
				if group.heading == "" {
					t.Errorf("flagSections lacks %s --%s", command.Name, flag.Names()[0])
				}
			}
		}
	}
	for _, section := range flagSections("scan") {
		for name := range strings.FieldsSeq(section.names) {
			if !slices.Contains(listed, name) {
				t.Errorf("flagSections names --%s, which no command has", name)
			}
		}
	}
}
