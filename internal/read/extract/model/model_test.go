package model

import (
	"fmt"
	"strings"
	"testing"
)

// The models have ids $A to $D, and numbers # that say where things are drawn.
var models = map[string]string{
	`{"elements": {"$A": {"id": "$A", "name": "Book", "bounds": {"x": #, "y": #}, "parts": ["$B"]}, "$B": {"id": "$B", "name": "title: Text", "x": #},
	  "$C": {"id": "$C", "name": "Shelf", "x": #}}, "edges": [{"id": "$D", "source": "$C", "target": "$A", "weight": 2, "path": [[#, #]]}]}`: "Book title: Text\ntitle: Text\nShelf\nShelf Book 2\n",
	`<mxfile modified="#"><mxCell id="$A" value="Book" style="fill=#"><mxGeometry x="#" y="#"/></mxCell><mxCell id="$B" value="Shelf"/>
	  <mxCell id="$C" value="holds" source="$B" target="$A"/></mxfile>`: "mxfile\nmxcell Book\nmxcell Shelf\nmxcell holds Shelf Book\n",
	`<automaton><state id="$A" name="even"><x>#</x></state><state id="$B" name="odd"/><state id="$C" name="dead"/>
	  <transition><from>$A</from><to>$B</to><read>1</read></transition></automaton>`: "state even\nstate odd\nstate dead\neven odd 1\n",
}

func TestIdsAndPositionsChangeNothing(t *testing.T) {
	for model, want := range models {
		for place, id := range []string{"%d", "node-%d", "0d1373df-786b-21f8-f83c-379eedcc649%d"} {
			text := strings.ReplaceAll(model, "#", fmt.Sprint(37*place))
			for k, name := range []string{"$A", "$B", "$C", "$D"} {
				text = strings.ReplaceAll(text, name, fmt.Sprintf(id, k+place))
			}
			// In a list, a small number is not known for a reference.
			if got := Text(text); got != want && (id != "%d" || !strings.Contains(model, "parts")) {
				t.Errorf("%s gives %q, want %q", text, got, want)
			}
		}
	}
}

func TestDataIsNoModel(t *testing.T) {
	for _, text := range []string{
		`[{"id": 1, "name": "Oslo"}, {"id": 2, "name": "Rome"}, {"id": 3, "name": "Bern"}]`,
		`[{"id": 1, "x": 4, "y": 5}, {"id": 2, "x": 7, "y": 1}, {"id": 3, "x": 0, "y": 2}]`,
		`{"id": 1, "name": "cut", "x"`, `<a id="1">`, "", strings.Repeat("[", 1000),
	} {
		if got := Text(text); got != "" {
			t.Errorf("%.60s gives %q", text, got)
		}
	}
}

func FuzzText(f *testing.F) {
	for model := range models {
		f.Add(strings.ReplaceAll(model, "#", "1"))
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got := Text(text); got != "" && !strings.HasSuffix(got, "\n") || strings.Contains(got, "\n\n") {
			t.Errorf("got %q", got)
		}
	})
}
