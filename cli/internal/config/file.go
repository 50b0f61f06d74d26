package config

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
)

// override lays one file over the settings. Its errors name the file and the line.
func (c *Config) override(name, text string) error {
	at := func(line int, message string) error {
		if line == 0 {
			return fmt.Errorf("%s: %s", name, words.Safe(message))
		}
		return fmt.Errorf("%s:%d: %s", name, line, words.Safe(message))
	}
	meta, err := toml.Decode(text, c)
	if c.Format != format {
		return at(lineOf(text, "format"), fmt.Sprintf("it has format %d, and this swale reads format %d", c.Format, format))
	}
	if syntax, ok := errors.AsType[toml.ParseError](err); ok {
		return at(syntax.Position.Line, syntax.Message)
	}
	var problems []error
	var unknown string
	for _, key := range meta.Keys() {
		path := key.String()
		kind, known := kindOf(key)
		switch {
		case unknown != "" && strings.HasPrefix(path, unknown+"."):
		case !known:
			unknown = path
			problems = append(problems, at(lineOf(text, key...), "unknown setting "+words.Quote(path)+advice(key)))
		case !slices.Contains(kind.types, meta.Type(key...)):
			unknown = path
			problems = append(problems, at(lineOf(text, key...), path+" must be "+kind.wanted))
		}
	}
	switch wrong, ok := errors.AsType[*RangeError](c.Validate()); {
	case len(problems) > 0:
		return errors.Join(problems...)
	case err != nil:
		return at(0, err.Error())
	case ok:
		return at(lineOf(text, strings.Split(wrong.Key, ".")...), wrong.Error())
	}
	return nil
}

// A kind is the TOML types that a setting takes.
type kind struct {
	types  []string
	wanted string
}

func kindOf(key toml.Key) (kind, bool) {
	at := reflect.TypeFor[Config]()
	for _, name := range key {
		i := slices.Index(keysOf(at), name)
		if i < 0 {
			return kind{}, false
		}
		at = at.Field(i).Type
	}
	switch {
	case at == reflect.TypeFor[Duration]():
		return kind{[]string{"String", "Integer", "Float"}, `a time such as "10s"`}, true
	case at.Kind() == reflect.Struct:
		return kind{[]string{"Hash"}, "a heading: [" + key.String() + "]"}, true
	case at.Kind() == reflect.Bool:
		return kind{[]string{"Bool"}, "true or false"}, true
	case at.Kind() == reflect.String:
		return kind{[]string{"String"}, "text in quotes"}, true
	case at.Kind() == reflect.Float64:
		return kind{[]string{"Float", "Integer"}, "a number"}, true
	default:
		return kind{[]string{"Integer"}, "a whole number"}, true
	}
}

func keysOf(table reflect.Type) []string {
	if table.Kind() != reflect.Struct {
		return nil
	}
	var keys []string
	for field := range table.Fields() {
		keys = append(keys, field.Tag.Get("toml"))
	}
	return keys
}

// advice points from an unknown key to the setting that was probably meant, under its own heading first.
func advice(key toml.Key) string {
	root, last := reflect.TypeFor[Config](), key[len(key)-1]
	if meant := nearest(last, keysOf(root)); len(key) == 1 && meant != "" {
		return "; did you mean " + meant + "?"
	}
	var elsewhere string
	for i, heading := range keysOf(root) {
		switch meant := nearest(last, keysOf(root.Field(i).Type)); {
		case meant != "" && heading == key[0]:
			return "; did you mean " + meant + "?"
		case meant != "" && elsewhere == "":
			elsewhere = "; did you mean " + meant + " under [" + heading + "]?"
		}
	}
	if elsewhere == "" {
		return "; `swale config --defaults` lists them all"
	}
	return elsewhere
}

// nearest returns the known word that was typed, or probably meant, or "".
func nearest(typed string, known []string) string {
	if slices.Contains(known, typed) {
		return typed
	}
	return near.Word(typed, slices.Values(known))
}
