package report

import (
	"bufio"
	"strconv"

	"simil/internal/base/safetext"
	"simil/internal/weigh/judge"
)

// A value is encoded JSON. Values are built by hand because encoding/json lets
// C1 controls and direction overrides through, drops the scores' trailing
// zeros, and is ten times too slow for every pair of a large class.
type value []byte

var null = value("null")

func text(s string) value { return safetext.AppendJSON(nil, s) }

func integer[N ~int | ~int32 | ~int64 | ~uint16](n N) value {
	return strconv.AppendInt(nil, int64(n), 10)
}

func decimal(s judge.Score) value { return appendScore(nil, s) }

func boolean(b bool) value { return strconv.AppendBool(nil, b) }

// optional returns s, or null if it is empty.
func optional(s string) value {
	if s == "" {
		return null
	}
	return text(s)
}

// array returns f of each item.
func array[T any](items []T, f func(T) value) value {
	v := value{'['}
	for i, item := range items {
		if i > 0 {
			v = append(v, ',')
		}
		v = append(v, f(item)...)
	}
	return append(v, ']')
}

func list(items ...value) value { return array(items, func(v value) value { return v }) }

// A field is a member of an object. Its name needs no escaping.
type field struct {
	name  string
	value value
}

func object(fields ...field) value {
	v := value{'{'}
	for i, f := range fields {
		if i > 0 {
			v = append(v, ',')
		}
		v = append(append(append(v, '"'), f.name...), '"', ':')
		v = append(v, f.value...)
	}
	return append(v, '}')
}

// A jsonDocument streams a top-level object: a line for each field, and for
// each item of a list.
type jsonDocument struct {
	out     *bufio.Writer
	started bool
}

func (d *jsonDocument) field(name string, v value) {
	if d.started {
		d.out.WriteString(",\n")
	} else {
		d.out.WriteString("{\n")
	}
	d.started = true
	d.out.WriteString(`  "` + name + `": `)
	d.out.Write(v)
}

// list writes an array of n items. The item function may reuse its result.
func (d *jsonDocument) list(name string, n int, item func(i int) value) {
	d.field(name, value("["))
	separator := "\n    "
	for i := range n {
		d.out.WriteString(separator)
		d.out.Write(item(i))
		separator = ",\n    "
	}
	if n > 0 {
		d.out.WriteString("\n  ")
	}
	d.out.WriteByte(']')
}

func (d *jsonDocument) close() error {
	d.out.WriteString("\n}\n")
	return d.out.Flush()
}
