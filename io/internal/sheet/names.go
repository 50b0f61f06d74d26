package sheet

import (
	"iter"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
)

// names keeps things in the order they were met, and finds them however their
// names are capitalised: nobody means two machines by "Saw" and "saw".
type names[T any] struct {
	list     []*T
	spelling []string
	byKey    map[string]int
}

func keyOf(name string) string { return cell.Fold(cell.Name(name)) }

func (n *names[T]) find(name string) *T {
	if i, ok := n.byKey[keyOf(name)]; ok {
		return n.list[i]
	}
	return nil
}

func (n *names[T]) add(name string, thing *T) *T {
	if n.byKey == nil {
		n.byKey = map[string]int{}
	}
	n.byKey[keyOf(name)] = len(n.list)
	n.list, n.spelling = append(n.list, thing), append(n.spelling, name)
	return thing
}

// all yields the names to suggest one from, or none once messages are only counted.
func (n *names[T]) all(r *reader) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, name := range n.spelling {
			if r.faults.Full() || !yield(name) {
				return
			}
		}
	}
}

// noteSpelling says when a name is taken for one that is spelled differently.
func (r *reader) noteSpelling(typed, known string) {
	if typed != known {
		r.count("read as the same name", func() string { return typed + " = " + known })
	}
}

// noteLookalikes points out machines such as CNC1 and "CNC 1": a slip there adds a machine that the shop does not have.
func (r *reader) noteLookalikes() {
	first := map[string]string{}
	for _, m := range r.machines.list {
		key := header.Key(m.ID)
		if other, ok := first[key]; ok && r.machineList == nil {
			r.count("read as two machines, though their names are alike", func() string { return words.Quote(other) + " and " + words.Quote(m.ID) })
		} else {
			first[key] = m.ID
		}
	}
}

func (r *reader) family(at place) string {
	name := r.name(at)
	if cell.IsNone(name) {
		return ""
	}
	if known := r.families.find(name); known != nil {
		r.noteSpelling(name, *known)
		return *known
	}
	return *r.families.add(name, &name)
}
