package tree

import (
	"strconv"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
)

// An outline is where a TOML value stands, and its parts in the file's order.
type outline struct {
	key      string
	at       int
	parts    []*outline
	nameSize int32 // of its key and those of the tables above it
	repeated bool  // a list made by [[headers]]
}

// An outliner follows valid TOML exactly, and gets through anything else
// somehow: finding mistakes is the library's job.
type outliner struct {
	source string
	at     int
	values int
	tables map[tableName]*outline // those that a header or a dotted key can come back to
	err    error
}

type tableName struct {
	parent *outline
	key    string
}

const (
	// maxTOMLValues bounds memory: the library takes several hundred bytes for each.
	maxTOMLValues = 2_000_000
	// maxTableName bounds time: the library copies a table's full name for each key in it.
	maxTableName = 200
)

var tooManyValues = "the file has more values than the limit for TOML, " + words.Int(maxTOMLValues) + "; JSON holds larger plans"

func outlineOf(text string) (*outline, error) {
	if max(strings.Count(text, "="), strings.Count(text, ","), strings.Count(text, "[[")) > maxTOMLValues {
		return nil, fault.At(0, "%s", tooManyValues)
	}
	o := outliner{source: text, tables: map[tableName]*outline{}}
	root := &outline{}
	table, depth := root, 1
	for o.skipBlank(); o.more(); o.skipBlank() {
		if o.take("[") {
			table, depth = o.header(root)
		} else {
			o.pair(table, depth)
		}
	}
	return root, o.err
}

func (o *outliner) header(root *outline) (table *outline, depth int) {
	repeated := o.take("[")
	table, key, depth := o.path(root, 1)
	table = o.table(table, key)
	if repeated {
		table.repeated = true
		table, depth = o.add(table, ""), depth+1
	}
	o.skipUntil("\n")
	return table, depth + 1
}

func (o *outliner) pair(table *outline, depth int) {
	start := o.at
	table, key, depth := o.path(table, depth)
	if o.take("=") {
		o.value(o.add(table, key), depth+1)
	}
	o.at = max(o.at, start+1)
}

// path reads a dotted key, and returns its last part and the table that holds it.
func (o *outliner) path(table *outline, depth int) (*outline, string, int) {
	key := o.key()
	for ; o.take(".") && o.within(depth+1); depth++ {
		table = o.table(table, key)
		if table.repeated {
			table = table.parts[len(table.parts)-1]
		}
		key = o.key()
	}
	return table, key, depth
}

func (o *outliner) key() string {
	o.skipWhile(" \t")
	start := o.at
	quoted := o.skipText()
	if !quoted {
		o.skipUntil(" \t\n.=[]{},#\"'")
	}
	key := o.source[start:o.at]
	o.skipWhile(" \t")
	if quoted && key[0] == '\'' {
		return strings.Trim(key, "'")
	}
	if plain, err := strconv.Unquote(key); quoted && err == nil {
		return plain
	}
	return key
}

func (o *outliner) value(value *outline, depth int) {
	o.skipWhile(" \t")
	switch {
	case o.take("["):
		for o.within(depth) && o.nextPart("]") {
			start := o.at
			o.value(o.add(value, ""), depth+1)
			o.at = max(o.at, start+1)
		}
	case o.take("{"):
		for o.within(depth) && o.nextPart("}") {
			o.pair(value, depth)
		}
	case !o.skipText():
		o.skipUntil(",]}#\n")
	}
}

// nextPart moves to the next part of a list or a table, or else past its end.
func (o *outliner) nextPart(closer string) bool {
	for o.skipBlank(); o.take(","); {
		o.skipBlank()
	}
	return o.more() && !o.take(closer)
}

func (o *outliner) table(parent *outline, key string) *outline {
	name := tableName{parent, key}
	if o.tables[name] == nil {
		o.tables[name] = o.add(parent, key)
	}
	return o.tables[name]
}

func (o *outliner) add(parent *outline, key string) *outline {
	o.values++
	if o.values > maxTOMLValues {
		o.fail(tooManyValues)
	}
	if key != "" && parent.nameSize > maxTableName {
		o.fail("a table's name is longer than the limit of " + words.Int(maxTableName) + " bytes")
	}
	part := &outline{key: key, at: o.at, nameSize: parent.nameSize + int32(len(key))}
	parent.parts = append(parent.parts, part)
	return part
}

func (o *outliner) within(depth int) bool {
	if depth > maxDepth {
		o.fail(tooDeep)
	}
	return o.err == nil
}

func (o *outliner) fail(message string) {
	if o.err == nil {
		o.err = fault.At(lineAt(o.source, o.at), "%s", message)
	}
}
