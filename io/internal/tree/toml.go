package tree

import (
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/BurntSushi/toml"

	"example.com/swale/io/internal/fault"
)

// TOML parses a document. The library says what it means; an outline of our own
// first keeps it from what would take it too long, and then gives lines and order.
func TOML(text string) (Value, error) {
	shape, err := outlineOf(text)
	if err != nil {
		return Value{}, err
	}
	var root map[string]any
	if _, err := toml.Decode(text, &root); err != nil {
		return Value{}, syntaxError(text, err)
	}
	doc := &document{source: text}
	doc.add(root, shape)
	return Value{doc: doc}, nil
}

func syntaxError(text string, err error) error {
	var syntax toml.ParseError
	if !errors.As(err, &syntax) {
		return fault.At(0, "%v", err)
	}
	const longest = 200
	at := max(0, min(syntax.Position.Start, len(strings.TrimRight(text, "\n"))))
	line := text[strings.LastIndexByte(text[:at], '\n')+1:]
	message := strings.ToValidUTF8(syntax.Message[:min(longest, len(syntax.Message))], "")
	if hint := lookalikeHint(line); hint != "" {
		message += hint
	} else if strings.HasPrefix(message, "expected value but found") || strings.HasPrefix(message, "expected a top-level item to end") {
		message += `; text and lengths such as "1h30m" go in quotes, and decimals take a point`
	}
	return fault.At(lineAt(text, at), "%s", message)
}

func (d *document) add(value any, shape *outline) {
	switch value := value.(type) {
	case map[string]any:
		d.addTable(value, shape)
	case []map[string]any:
		addList(d, value, shape)
	case []any:
		addList(d, value, shape)
	case string:
		d.addAside(Text, value, shape.at)
	case bool:
		d.addAside(Bool, strconv.FormatBool(value), shape.at)
	case int64:
		d.addAside(Number, strconv.FormatInt(value, 10), shape.at)
	case float64:
		d.addAside(Number, strconv.FormatFloat(value, 'g', -1, 64), shape.at)
	case time.Time:
		d.addAside(Date, asWritten(value), shape.at)
	default:
		d.addAside(Null, "", shape.at)
	}
}

// asWritten gives a date's own digits back. The library puts a local date in a
// zone that depends on TZ, so only its wall-clock reading may be used.
func asWritten(t time.Time) string {
	switch t.Location().String() {
	case "date-local":
		return t.Format("2006-01-02")
	case "time-local":
		return t.Format("15:04:05.999999999")
	case "datetime-local":
		return t.Format("2006-01-02T15:04:05.999999999")
	default:
		return t.Format(time.RFC3339Nano)
	}
}

func addList[T any](d *document, items []T, shape *outline) {
	self := len(d.nodes)
	d.nodes = append(d.nodes, node{at: uint32(shape.at), size: uint32(len(items)), kind: List})
	for i, item := range items {
		if i < len(shape.parts) {
			d.add(item, shape.parts[i])
		} else {
			d.add(item, &outline{at: shape.at})
		}
	}
	d.nodes[self].end = uint32(len(d.nodes))
}

// addTable empties the table. Keys that the outline missed come last, on the table's own line.
func (d *document) addTable(table map[string]any, shape *outline) {
	self := len(d.nodes)
	d.nodes = append(d.nodes, node{at: uint32(shape.at), size: uint32(len(table)), kind: Table})
	take := func(part *outline) {
		if value, found := table[part.key]; found {
			delete(table, part.key)
			d.addAside(Text, part.key, part.at)
			d.add(value, part)
		}
	}
	for _, part := range shape.parts {
		take(part)
	}
	if len(table) > 0 {
		for _, key := range slices.Sorted(maps.Keys(table)) {
			take(&outline{key: key, at: shape.at})
		}
	}
	d.nodes[self].end = uint32(len(d.nodes))
}
