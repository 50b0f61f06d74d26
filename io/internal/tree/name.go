package tree

import (
	"strconv"
	"strings"

	"example.com/swale/internal/words"
)

// name says where a value is: the tables that hold it, such as `task "weld", mode 2`, and its own key.
func (v Value) name() (entry, key string) {
	var tables []string
	for at := (Value{doc: v.doc}); at != v && at.Kind() >= List; {
		if at.Kind() == Table && key != "" {
			tables, key = append(tables, key), ""
		}
		inner, position := at.towards(v)
		switch {
		case at.Kind() == Table:
			key = plain(inner.key().String())
		case inner.Kind() == Table:
			tables, key = append(tables, strings.TrimSpace(key+" "+inner.title(position))), ""
		}
		at = inner
	}
	return strings.Join(tables, ", "), key
}

// towards returns the item of a list or a table that holds a value.
func (v Value) towards(target Value) (item Value, position int) {
	item = Value{v.doc, v.i + 1}
	for !item.holds(target) {
		item, position = item.next(), position+1
	}
	return item, position
}

// title is a table's id, or else its number in its list.
func (v Value) title(position int) string {
	if id, found := v.Field("id"); found && id.String() != "" {
		return words.Quote(id.String())
	}
	return strconv.Itoa(position + 1)
}

func plain(key string) string {
	if len(key) < 20 && isBare(key) {
		return key
	}
	return words.Quote(key)
}
