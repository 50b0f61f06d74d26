package tree

import (
	"fmt"
	"math"
	"strconv"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
)

// A Reader takes typed values from a tree. It notes each that is wrong and goes
// on with a zero, so that a file's problems are reported together.
type Reader struct {
	Problems fault.Error
	blamed   []Value
}

// Fail notes a problem with a value, after the value's name.
func (r *Reader) Fail(v Value, format string, args ...any) {
	if r.Problems.Full() {
		r.Problems.More++
		return
	}
	entry, key := v.name()
	r.note(v, entry, key, fmt.Sprintf(format, args...))
}

func (r *Reader) note(v Value, entry, key, message string) {
	if key != "" {
		message = key + " " + message
	}
	if entry != "" {
		message = entry + ": " + message
	}
	r.blamed = append(r.blamed, v)
	r.Problems.Add(fault.Problem{Line: v.Line(), Message: message})
}

// Blames reports whether a problem was noted with the value or anything in it.
func (r *Reader) Blames(v Value) bool {
	for _, blamed := range r.blamed {
		if v.holds(blamed) {
			return true
		}
	}
	return r.Problems.More > 0
}

// Unknown notes that a table's value has a key that is none of the known ones.
func (r *Reader) Unknown(v Value, known ...string) {
	if r.Problems.Full() {
		r.Problems.More++
		return
	}
	r.BadKey(v, near.Choice(v.key().String(), known...))
}

// BadKey is Unknown with a hint of the caller's own.
func (r *Reader) BadKey(v Value, hint string) {
	if r.Problems.Full() {
		r.Problems.More++
		return
	}
	entry, _ := v.name()
	r.note(v.key(), entry, "", "unknown key "+words.Quote(v.key().String())+hint)
}

// Need notes the keys that a table lacks, unless a mistake in it may be the cause.
func (r *Reader) Need(table Value, keys ...string) {
	for _, key := range keys {
		if _, found := table.Field(key); !found && !r.Blames(table) {
			r.Fail(table, "needs %q", key)
		}
	}
}

// Is reports whether a value is of a kind, and notes it if not.
func (r *Reader) Is(v Value, kind Kind) bool {
	if v.Kind() == kind {
		return true
	}
	r.Wrong(v, [...]string{Bool: "true or false", Number: "a number", Text: "text in quotes", List: "a list", Table: "a table"}[kind])
	return false
}

// Wrong notes that a value is not what is wanted.
func (r *Reader) Wrong(v Value, wanted string) {
	found := v.String()
	switch v.Kind() {
	case Text:
		found = "the text " + words.Quote(found)
	case List:
		found = "a list of " + words.Int(v.Len())
	case Table:
		found = "a table"
	default:
		found = found[:min(len(found), 40)]
	}
	r.Fail(v, "must be %s, not %s", wanted, found)
}

// Text reads a string. Of a number it still returns the digits, which keeps one
// unquoted id from failing everything that names it.
func (r *Reader) Text(v Value) string {
	r.Is(v, Text)
	return v.String()
}

// Bool reads true or false.
func (r *Reader) Bool(v Value) bool { return r.Is(v, Bool) && v.String() == "true" }

// Float reads a finite number.
func (r *Reader) Float(v Value) float64 {
	if n, whole := v.Whole(); whole {
		return float64(n)
	}
	if !r.Is(v, Number) {
		return 0
	}
	x, err := strconv.ParseFloat(v.String(), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		r.Wrong(v, "a finite number")
		return 0
	}
	return x
}

// Int reads a whole number, which may be written as 5.0 or 1e3.
func (r *Reader) Int(v Value) int64 {
	n, whole := v.Whole()
	if whole {
		return n
	}
	switch x := r.Float(v); {
	case math.Abs(x) >= 1<<53:
		r.Fail(v, "is too large")
	case x != math.Trunc(x):
		r.Wrong(v, "a whole number")
	default:
		return int64(x)
	}
	return 0
}

// Whole returns a number that is written with at most 18 digits and no point.
func (v Value) Whole() (n int64, ok bool) {
	digits, sign := v.String(), int64(1)
	if v.Kind() != Number {
		return 0, false
	}
	if digits[0] == '-' {
		digits, sign = digits[1:], -1
	}
	for i := range len(digits) {
		if digits[i] < '0' || digits[i] > '9' {
			return 0, false
		}
		n = n*10 + int64(digits[i]-'0')
	}
	return sign * n, len(digits) <= 18
}

// Pair reads a list of two. wanted shows its shape, such as "[from, to]".
func (r *Reader) Pair(v Value, wanted string) (first, second Value, ok bool) {
	if v.Kind() != List || v.Len() != 2 {
		r.Wrong(v, wanted)
		return v, v, false
	}
	first = Value{v.doc, v.i + 1}
	return first, first.next(), true
}

// Each reads a list with read. An empty one is nil.
func Each[T any](r *Reader, list Value, read func(Value) T) []T {
	if !r.Is(list, List) || list.Len() == 0 {
		return nil
	}
	const trusted = 1 << 17 // a longer list has to prove itself first
	items := make([]T, 0, min(list.Len(), trusted))
	for _, item := range list.Items() {
		items = append(items, read(item))
		if r.Problems.More > fault.MostCounted {
			break
		}
	}
	return items
}

const newestFormat = 2

// Version refuses a document whose format is later than the newest, before anything else in it is judged.
func (r *Reader) Version(root Value) error {
	if v, given := root.Field("format"); given {
		if version := r.Int(v); version > newestFormat {
			return fault.At(v.Line(), "this file is in format %d, and this version of swale reads formats 1 and %d; get a newer swale", version, newestFormat)
		} else if version < 1 && !r.Blames(v) {
			r.Wrong(v, "1 or 2")
		}
	}
	return nil
}
