package config

import (
	"errors"
	"reflect"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"
)

// A refusal takes no value. The library tells where a key stands only when decoding it fails.
type refusal struct{}

func (*refusal) UnmarshalTOML(any) error { return errors.New("refused") }

// lineOf returns the line that sets a key, or 0.
func lineOf(text string, key ...string) int {
	var value toml.Primitive
	meta, err := toml.Decode(text, &value)
	for _, name := range key {
		var table map[string]toml.Primitive
		err = errors.Join(err, meta.PrimitiveDecode(value, &table))
		value = table[name]
	}
	if err != nil || !meta.IsDefined(key...) {
		return 0
	}
	refused, _ := errors.AsType[toml.ParseError](meta.PrimitiveDecode(value, &refusal{}))
	return refused.Position.Line
}

// keysIn returns the keys of a file, reading past the first few lines that have a mistake.
func keysIn(text string) []toml.Key {
	const mostMistakes = 20
	lines := strings.Split(text, "\n")
	for range mostMistakes {
		meta, err := toml.Decode(strings.Join(lines, "\n"), new(any))
		mistake, found := errors.AsType[toml.ParseError](err)
		if !found {
			return meta.Keys()
		}
		// What is left open is reported where the next line begins.
		at := max(0, min(mistake.Position.Line, len(lines))-1)
		for at > 0 && strings.TrimSpace(lines[at]) == "" {
			at--
		}
		// The line first loses its value, and if that does not help, its key too.
		if name, _, assigns := strings.Cut(lines[at], "="); assigns && lines[at] != name+"=0" {
			lines[at] = name + "=0"
		} else {
			lines[at] = ""
		}
	}
	return nil
}

// meantForSwale tells our config.toml from those of the many other programs that use the name.
// Ours has only our headings, and one of our settings at least, give or take a slip of the pen.
// Slips are let through so that they get reported.
func meantForSwale(text string) bool {
	root, ours := reflect.TypeFor[Config](), false
	headings := keysOf(root)
	for _, key := range keysIn(text) {
		i := slices.Index(headings, nearest(key[0], headings))
		if i < 0 {
			return false
		}
		if table := root.Field(i).Type; len(key) == 2 && nearest(key[1], keysOf(table)) != "" {
			ours = true
		}
	}
	return ours
}
