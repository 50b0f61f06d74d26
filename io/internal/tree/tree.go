// Package tree reads JSON and TOML into one kind of tree, in which every value
// knows its line, so that each format built on them is read by one piece of code.
package tree

import (
	"iter"
	"strconv"
	"strings"
)

// maxDepth is how far lists and tables may nest. Plans need 7.
const maxDepth = 12

var tooDeep = "lists and tables nest deeper than the limit of " + strconv.Itoa(maxDepth)

// A Kind is a type of value.
type Kind uint8

// The kinds of value. A Date is one that TOML wrote without quotes.
const (
	Null Kind = iota
	Bool
	Number
	Text
	Date
	List
	Table
)

// A document keeps its values in one slice, each followed by what it contains,
// and a table's values each after their key. Reading a large plan so takes one allocation.
type document struct {
	source string
	nodes  []node
	aside  []string // texts that do not stand in source as they are
}

type node struct {
	at uint32 // where it begins in source
	// A list or table has size items, and the node at end follows it. Any other
	// value is the size bytes before end in source, or else aside[end].
	size, end uint32
	kind      Kind
	aside     bool
}

func (d *document) addAside(kind Kind, text string, at int) {
	d.nodes = append(d.nodes, node{at: uint32(at), end: uint32(len(d.aside)), kind: kind, aside: true})
	d.aside = append(d.aside, text)
}

// A Value is a place in a document.
type Value struct {
	doc *document
	i   uint32
}

// Kind returns the value's type.
func (v Value) Kind() Kind { return v.doc.nodes[v.i].kind }

// String returns the text of anything but a list or a table, without quotes.
func (v Value) String() string {
	switch n := &v.doc.nodes[v.i]; {
	case n.kind >= List:
		return ""
	case n.aside:
		return v.doc.aside[n.end]
	default:
		return v.doc.source[n.end-n.size : n.end]
	}
}

// Len returns the number of items in a list or a table, and 0 for anything else.
func (v Value) Len() int {
	if n := &v.doc.nodes[v.i]; n.kind >= List {
		return int(n.size)
	}
	return 0
}

// Line counts from 1. It takes time in step with the document's size.
func (v Value) Line() int { return lineAt(v.doc.source, int(v.doc.nodes[v.i].at)) }

func lineAt(source string, offset int) int {
	return 1 + strings.Count(source[:min(offset, len(source))], "\n")
}

func (v Value) next() Value {
	if n := &v.doc.nodes[v.i]; n.kind >= List {
		return Value{v.doc, n.end}
	}
	return Value{v.doc, v.i + 1}
}

// Items yields a list's values with their positions, and nothing for any other kind.
func (v Value) Items() iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		if v.Kind() != List {
			return
		}
		item := Value{v.doc, v.i + 1}
		for i := range v.Len() {
			if !yield(i, item) {
				return
			}
			item = item.next()
		}
	}
}

// Fields yields a table's keys and values in the file's order, and nothing for
// any other kind. A null counts as a key left out.
func (v Value) Fields() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		if v.Kind() != Table {
			return
		}
		key := Value{v.doc, v.i + 1}
		for range v.Len() {
			value := Value{v.doc, key.i + 1}
			if value.Kind() != Null && !yield(key.String(), value) {
				return
			}
			key = value.next()
		}
	}
}

// Field returns a table's value for a key, or else the table and false.
func (v Value) Field(key string) (Value, bool) {
	for name, value := range v.Fields() {
		if name == key {
			return value, true
		}
	}
	return v, false
}

// Item returns a list's value at a position, or else the list and false.
func (v Value) Item(position int) (Value, bool) {
	for i, item := range v.Items() {
		if i == position {
			return item, true
		}
	}
	return v, false
}

// key returns the key that stands before a table's value.
func (v Value) key() Value { return Value{v.doc, v.i - 1} }

func (v Value) holds(other Value) bool { return v.i <= other.i && other.i < v.next().i }
