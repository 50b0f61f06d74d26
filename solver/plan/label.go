package plan

import (
	"slices"
	"strconv"
)

// A Label is something that a job, a task or a resource carries, such as its customer. It binds nothing.
type Label struct {
	Name, Value string
	Number      bool // Value is a number in decimal digits, not text
}

// NumberLabel returns a label whose value is a number.
func NumberLabel(name string, value float64) Label {
	return Label{Name: name, Value: strconv.FormatFloat(value, 'f', -1, 64), Number: true}
}

// Labels have each name at most once. They are held by pointer, which keeps a Job
// comparable, and their methods take nil as none.
type Labels []Label

// All returns the labels in order.
func (l *Labels) All() []Label { return valueOr(l, nil) }

// Get returns the label with a name, or the zero Label.
func (l *Labels) Get(name string) (label Label, found bool) {
	for _, label := range l.All() {
		if label.Name == name {
			return label, true
		}
	}
	return Label{}, false
}

// Include reports whether all the wanted labels are among these. A number never equals a text.
func (l *Labels) Include(wanted *Labels) bool {
	for _, label := range wanted.All() {
		if !slices.ContainsFunc(l.All(), label.equals) {
			return false
		}
	}
	return true
}

func (l Label) equals(other Label) bool {
	if l == other || l.Name != other.Name || !l.Number || !other.Number {
		return l == other
	}
	a, _ := strconv.ParseFloat(l.Value, 64) // validation has read both
	b, _ := strconv.ParseFloat(other.Value, 64)
	return a == b && max(a, -a) < 1<<53
}
