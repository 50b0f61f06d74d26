package sheet

import (
	"iter"
	"slices"

	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/table"
)

// names keeps things in the order they were met, and finds them however their
// names are capitalised: nobody means two machines by "Saw" and "saw".
type names[T any] struct {
	list     []*T
	spelling []string
	byKey    map[string]int
}

func (n *names[T]) find(name string) *T {
	if i, ok := n.byKey[cell.Key(name)]; ok {
		return n.list[i]
	}
	return nil
}

func (n *names[T]) add(name string, thing *T) *T {
	if n.byKey == nil {
		n.byKey = map[string]int{}
	}
	n.byKey[cell.Key(name)] = len(n.list)
	n.list, n.spelling = append(n.list, thing), append(n.spelling, name)
	return thing
}

// all yields the names to suggest one from, or none once messages are only counted.
func (n *names[T]) all(log *report.Log) iter.Seq[string] {
	if log.Full() {
		return slices.Values([]string{})
	}
	return slices.Values(n.spelling)
}

// families gives each family the spelling in which it was first met.
type families struct {
	input
	names[string]
}

func (f *families) read(at table.Place) string {
	name := f.values.Name(at)
	if cell.IsNone(name) {
		return ""
	}
	if known := f.find(name); known != nil {
		f.log.Spelling(name, *known)
		return *known
	}
	return *f.add(name, &name)
}
