package config

import (
	"iter"
	"reflect"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"
)

// outline yields each line that begins a heading or a key, with its full path. It needs no
// valid TOML, and knows the lines, which the parser keeps to itself.
func outline(text string) iter.Seq2[int, toml.Key] {
	split := func(path string) toml.Key {
		return strings.FieldsFunc(path, func(r rune) bool { return strings.ContainsRune(". \t\"'[", r) })
	}
	return func(yield func(int, toml.Key) bool) {
		var heading toml.Key
		for i, line := range strings.Split(text, "\n") {
			line, _, _ = strings.Cut(strings.TrimSpace(line), "#")
			var key toml.Key
			if name, _, closed := strings.Cut(line, "]"); closed && strings.HasPrefix(line, "[") {
				heading = split(name)
				key = heading
			} else if name, _, ok := strings.Cut(line, "="); ok {
				key = slices.Concat(heading, split(name))
			}
			if len(key) > 0 && !yield(i+1, key) {
				return
			}
		}
	}
}

// lineOf returns the line that sets a key, or 0.
func lineOf(text, path string) int {
	for line, key := range outline(text) {
		if key.String() == path {
			return line
		}
	}
	return 0
}

// meantForSwale tells our config.toml from those of the many other programs that use the name.
// Ours has only our headings, and one of our settings at least, give or take a slip of the pen.
// Slips are let through so that they get reported.
func meantForSwale(text string) bool {
	root, ours := reflect.TypeFor[Config](), false
	headings := keysOf(root)
	for _, key := range outline(text) {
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
