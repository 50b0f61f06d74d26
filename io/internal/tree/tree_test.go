package tree

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"
)

// plainly returns a value as encoding/json would, without its null fields.
func plainly(v Value) any {
	switch v.Kind() {
	case Table:
		fields := map[string]any{}
		for key, field := range v.Fields() {
			fields[key] = plainly(field)
		}
		return fields
	case List:
		items := []any{}
		for _, item := range v.Items() {
			items = append(items, plainly(item))
		}
		return items
	case Number:
		return json.Number(v.String())
	case Bool:
		return v.String() == "true"
	case Null:
		return nil
	default:
		return v.String()
	}
}

func FuzzJSONAgreesWithTheStandardLibrary(f *testing.F) {
	f.Add(`{"a": [1, -2.5e3, true, false, "x\n\ud83d\ude00"], "b": {}, "": [[]]}`)
	f.Add(`[01, +1, .5, 1.]`)
	f.Fuzz(func(t *testing.T, text string) {
		root, err := JSON(text)
		lenient := strings.ContainsFunc(text, func(r rune) bool { return r < ' ' }) // a raw tab in a text passes
		switch valid := json.Valid([]byte(text)); {
		case !utf8.ValidString(text):
		case err != nil && valid && !strings.Contains(err.Error(), "twice") && !strings.Contains(err.Error(), "limit"):
			t.Fatal(err)
		case err == nil && !valid && !lenient:
			t.Fatal("invalid JSON was accepted")
		case err == nil && valid && !strings.Contains(text, "null"):
			var want any
			decoder := json.NewDecoder(strings.NewReader(text))
			if decoder.UseNumber(); decoder.Decode(&want) != nil || !reflect.DeepEqual(plainly(root), want) {
				t.Fatalf("got %v, want %v", plainly(root), want)
			}
		}
	})
}

// Each number in the document is that of its own line.
const numberedLines = `top = 1
'dotted'."key" . here = 2
text = '''
[[list]] ends with two quotes'''''
escaped = "\" # [" # = ]
[[list]]
z = 7
a = [ # [
  9, { inner = 9 },
  [10],
]
[other]
z = 13
[[list]]
when = 2027-01-11 07:30:00
[[list.sub]]
"\u00e4" = 17
[list.sub.deeper]
z = 19
[[ list . sub ]]
z = 21
`

func TestEveryTOMLValueKnowsItsLineAndKeepsItsOrder(t *testing.T) {
	root, err := TOML(numberedLines)
	if err != nil {
		t.Fatal(err)
	}
	var seen []string
	var walk func(Value)
	walk = func(v Value) {
		if v.Kind() == Number {
			seen = append(seen, fmt.Sprintf("%s@%d", v.String(), v.Line()))
		}
		for _, field := range v.Fields() {
			walk(field)
		}
		for _, item := range v.Items() {
			walk(item)
		}
	}
	walk(root)
	if got := strings.Join(seen, " "); got != "1@1 2@2 7@7 9@9 9@9 10@10 17@17 19@19 21@21 13@13" {
		t.Error(got)
	}
}
