// Package landscape computes objective landscapes, after Philippe Laborie,
// "Objective Landscapes for Constraint Programming" (2018).
//
// To minimise f(x) over whole numbers, it helps to know what each variable
// costs on its own. The landscape of a variable gives, for each value, the
// lowest z at which propagating the cut f(x) ≤ z leaves that value within the
// variable's bounds. No other constraint takes part. A landscape has a single
// valley, and is never above the least f with the variable at that value. The
// two are equal, and the landscape is called exact, when that least f has a
// single valley too and the propagation is bound-consistent.
//
// Neither time nor memory grows with the width of a domain, and the results are
// the same on every machine.
package landscape

// An Interval holds the whole numbers from Min to Max, both included. It is empty when Min > Max.
type Interval struct{ Min, Max int64 }

func (i Interval) empty() bool         { return i.Min > i.Max }
func (i Interval) holds(v int64) bool  { return i.Min <= v && v <= i.Max }
func (i Interval) clamp(v int64) int64 { return max(i.Min, min(i.Max, v)) }

// An Objective is a function f to minimise, known only by what its cuts do to
// its variables, which are numbered from 0.
type Objective interface {
	// Range returns finite numbers that f never goes below and never above. They need not be tight.
	Range() (lo, hi float64)
	// Cut propagates f(x) ≤ z on the initial domains, and reports whether anything is left.
	// It never removes a value that some such x has, and a lower z never leaves more.
	// Calls come in runs of falling z, within which nothing has to be undone.
	Cut(z float64) bool
	// Bounds returns what the last cut left of a variable. It is empty for one
	// that the cut leaves no part to play, such as the start of a dropped activity.
	Bounds(variable int) Interval
}

// A Leveller is an Objective that can also name the cut at which a single value
// goes. Its landscapes are quicker to compute, true to the last digit wherever
// they run straight, and know their holes.
type Leveller interface {
	Objective
	// Level returns the lowest z whose cut leaves a variable that very value.
	Level(variable int, v int64) float64
	// Corners appends, in rising order, values of a variable's domain between
	// which Level only rises or only falls, and bends only one way.
	Corners(corners []int64, variable int) []int64
}
