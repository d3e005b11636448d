package scratch

import (
	"fmt"
	"strings"
	"testing"
)

// Every id starts with "#".
const project = `{"targets": [{"isStage": true, "blocks": {}}, {"name": "Cat", "blocks": {
 "#a": {"opcode": "event_whenflagclicked", "next": "#b", "topLevel": true, "x": 5},
 "#b": {"opcode": "control_if_else", "next": "#a", "inputs": {"CONDITION": [2, "#c"], "SUBSTACK": [2, "#d"], "SUBSTACK2": [2, "#e"]}},
 "#c": {"opcode": "operator_gt", "next": null, "inputs": {"OPERAND1": [3, [12, "high score", "#v"], [10, ""]], "OPERAND2": [1, [10, "50"]]}},
 "#d": {"opcode": "data_setvariableto", "inputs": {"VALUE": [1, [4, 0]]}, "fields": {"VARIABLE": ["high score", "#v"]}},
 "#e": {"opcode": "procedures_call", "inputs": {"#x": [1, [10, "last"]], "#y": [1, [10, "say \"hi\""]]},
        "mutation": {"proccode": "greet %s %s", "argumentids": "[\"#y\",\"#x\"]"}},
 "#f": [12, "loose", "#w", 10, 10],
 "#g": {"opcode": "control_stop", "topLevel": true, "fields": {"STOP_OPTION": ["all", null]}}}}]}`

func TestScripts(t *testing.T) {
	const want = `control.stop("all");

event.whenflagclicked();
control.if_else(operator.gt(high_score, 50)) {
	data.setvariableto(high_score, 0);
} {
	procedures.call(greet_s_s, "say \"hi\"", "last");
}
`
	otherIDs := strings.NewReplacer("#a", "z", "#g", "a", "#x", "y", "#y", "x", "Cat", "Dog").Replace(project)
	for _, source := range []string{project, otherIDs} {
		if got, err := Scripts(source); err != nil || got != want {
			t.Errorf("%v\n%s", err, got)
		}
	}
}

func TestEndlessNestingIsRefused(t *testing.T) {
	blocks := `"0": {"topLevel": true, "inputs": {"A": [2, "1"]}}`
	for i := 1; i < 1000; i++ {
		blocks += fmt.Sprintf(`, "%d": {"inputs": {"A": [2, "%d"]}}`, i, i+1)
	}
	if _, err := Scripts(`{"targets": [{"blocks": {` + blocks + `}}]}`); err == nil {
		t.Error("no error")
	}
}

func FuzzScripts(f *testing.F) {
	f.Add(project)
	f.Fuzz(func(t *testing.T, source string) {
		first, _ := Scripts(source)
		if again, _ := Scripts(source); first != again || len(first) > 20*len(source) {
			t.Errorf("got %q, then %q", first, again)
		}
	})
}
