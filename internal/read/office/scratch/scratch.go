// Package scratch writes the blocks of a Scratch 3 project as a program's text.
//
// A block becomes a call on its palette, such as motion.movesteps(10), and the
// blocks inside it go in braces. Block ids, positions, costumes and sounds are
// left out, and scripts are sorted, so that none of them can disguise a copy.
package scratch

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// ErrNoProject is the error for JSON that is not a project of Scratch 3.
var ErrNoProject = errors.New("not a Scratch 3 project")

// A block is one of a sprite's, which refer to each other by id.
type block struct {
	Opcode   string
	Next     string
	TopLevel bool
	// An input is a code for its kind, what is in it, and what that covers.
	// Each of the two is an id, or a primitive's code and value.
	Inputs map[string][]any
	// A field is a value, then an id.
	Fields map[string][]any
	// A mutation describes a block that the author defined.
	Mutation struct{ Proccode, Argumentids string }
}

// The codes of the primitives that are not numbers, from scratch-vm's sb3.js.
const (
	variablePrimitive = 12
	listPrimitive     = 13
)

// deepest bounds the nesting of blocks.
const deepest = 500

// Scripts returns the scripts of each sprite in a project.json.
func Scripts(project string) (string, error) {
	var file struct {
		Targets []struct{ Blocks map[string]block }
	}
	err := json.Unmarshal([]byte(project), &file)
	// A variable that lies loose in the editor is stored as a list, not a block.
	if _, mistyped := errors.AsType[*json.UnmarshalTypeError](err); err != nil && !mistyped {
		return "", err
	} else if file.Targets == nil {
		return "", ErrNoProject
	}
	var sprites []string
	for _, target := range file.Targets {
		w := writer{blocks: target.Blocks}
		var scripts []string
		for _, id := range slices.Sorted(maps.Keys(w.blocks)) {
			if w.blocks[id].TopLevel {
				w.stack(id, 0)
				scripts = append(scripts, w.out.String())
				w.out.Reset()
			}
		}
		if w.tooDeep {
			return "", fmt.Errorf("blocks are nested more than %d deep", deepest)
		}
		if slices.Sort(scripts); len(scripts) > 0 {
			sprites = append(sprites, strings.Join(scripts, "\n"))
		}
	}
	slices.Sort(sprites)
	return strings.Join(sprites, "\n"), nil
}

type writer struct {
	// blocks holds those not yet written, so that a ring of them ends.
	blocks  map[string]block
	out     strings.Builder
	tooDeep bool
}

func (w *writer) take(id string, depth int) (block, bool) {
	b, ok := w.blocks[id]
	delete(w.blocks, id)
	w.tooDeep = w.tooDeep || depth > deepest
	return b, ok && !w.tooDeep
}

// stack writes a block and those below it, a line to each.
func (w *writer) stack(id string, depth int) {
	const deepestIndent = 12
	indent := strings.Repeat("\t", min(depth, deepestIndent))
	for b, ok := w.take(id, depth); ok; b, ok = w.take(b.Next, depth) {
		w.out.WriteString(indent)
		w.call(b, depth)
		end := ";\n"
		for _, name := range [...]string{"SUBSTACK", "SUBSTACK2"} {
			if inner, ok := content(b.Inputs[name]).(string); ok {
				w.out.WriteString(" {\n")
				w.stack(inner, depth+1)
				w.out.WriteString(indent + "}")
				end = "\n"
			}
		}
		w.out.WriteString(end)
	}
}

func content(input []any) any {
	if len(input) < 2 {
		return nil
	}
	return input[1]
}

// call writes a block with its fields and inputs.
func (w *writer) call(b block, depth int) {
	palette, name, _ := strings.Cut(b.Opcode, "_")
	w.out.WriteString(identifier(palette) + "." + identifier(name) + "(")
	separator := ""
	next := func() {
		w.out.WriteString(separator)
		separator = ", "
	}
	if b.Mutation.Proccode != "" {
		next()
		w.out.WriteString(identifier(b.Mutation.Proccode))
	}
	for _, name := range slices.Sorted(maps.Keys(b.Fields)) {
		if field := b.Fields[name]; len(field) > 0 {
			next()
			w.value(field[0], name == "VARIABLE" || name == "LIST" || palette == "argument")
		}
	}
	for _, name := range inputOrder(b) {
		switch in := content(b.Inputs[name]).(type) {
		case string:
			if inner, ok := w.take(in, depth+1); ok {
				next()
				w.call(inner, depth+1)
			}
		case []any:
			if len(in) > 1 {
				code, _ := in[0].(float64)
				next()
				w.value(in[1], code == variablePrimitive || code == listPrimitive)
			}
		}
	}
	w.out.WriteByte(')')
}

// inputOrder returns the names of the inputs that hold values. Those of a block
// that the author defined are random ids, which its mutation lists in order.
func inputOrder(b block) []string {
	var listed []string
	_ = json.Unmarshal([]byte(b.Mutation.Argumentids), &listed) // Other blocks have no list.
	place := make(map[string]int, len(listed))
	for i, id := range listed {
		place[id] = i
	}
	names := slices.SortedFunc(maps.Keys(b.Inputs), func(a, b string) int { return cmp.Or(place[a]-place[b], strings.Compare(a, b)) })
	return slices.DeleteFunc(names, func(name string) bool { return strings.HasPrefix(name, "SUBSTACK") })
}

// value writes the name of a variable, or else a number or a text.
func (w *writer) value(v any, isName bool) {
	text := ""
	if v != nil {
		text = fmt.Sprint(v)
	}
	if _, err := strconv.ParseFloat(text, 64); isName {
		text = identifier(text)
	} else if err != nil {
		text = strconv.Quote(text)
	}
	w.out.WriteString(text)
}

// identifier makes one word of a name, which in Scratch may hold anything.
func identifier(name string) string {
	word := strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "_")
	if word == "" || word[0] <= '9' {
		return "_" + word
	}
	return word
}
