package layout

import (
	"strings"

	"example.com/swale/solver/plan"
)

// A layout is one way in which a benchmark's files are written.
type layout struct {
	name  string
	title string // what such a file holds, to follow "read as"
	read  func(*scanner) []instance
	// variants are other ways in which collections write it, tried in turn when read fails.
	variants []variant
	// A layout with words in it is marked: they tell it from all others.
	marked func(*look) bool
	// A layout of bare numbers is tried. Its usual first lines help to choose
	// between those that fit, and to find the mistake when none does.
	usual func(*look) bool
	// lax says that any numbers fit if there are the right count of them.
	lax bool
}

type variant struct {
	says string
	read func(*scanner) []instance
}

var layouts = []layout{
	{name: "jobshop", title: "a job shop", read: jobShop(0), usual: rowsOf(2, 0), variants: []variant{
		{"machines count from 1", jobShop(1)},
		{"jobs differ in length", unevenShop(0)},
		{"jobs differ in length, and machines count from 1", unevenShop(1)},
	}},
	{name: "openshop", title: "an open shop", read: openShop, lax: true, usual: func(l *look) bool {
		return rowsOf(1, 0)(l) && l.widths[2] <= l.widths[1]
	}},
	{name: "flowshop-et", title: "a flow shop with earliness and tardiness", read: flowShopET, usual: rowsOf(2, 3)},
	{name: "jet", title: "a job shop with earliness and tardiness", read: jobShopET, usual: rowsOf(2, 3)},
	{name: "jit", title: "a just-in-time job shop", read: justInTime, usual: rowsOf(5, 0)},
	{name: "fjs", title: "a flexible job shop", read: flexibleShop(1, false), usual: func(l *look) bool {
		return l.widths[0] == 3 || l.widths[0] == 2 && isFlexibleRow(l.rows[1])
	}, variants: []variant{
		{"machines count from 0", flexibleShop(0, false)},
		{"the third number is the mean count of machines", flexibleShop(1, true)},
		{"the third number is the mean count of machines, which count from 0", flexibleShop(0, true)},
	}},
	{name: "common-due", title: "one machine with a common due date", read: commonDue, usual: func(l *look) bool {
		return l.widths == [3]int{1, 1, 3}
	}},
	{name: "wt", title: "one machine with weighted tardiness", read: weightedTardiness, lax: true, usual: func(l *look) bool {
		return l.widths[0] > 4
	}},
	{name: "patterson", title: "a project", read: patterson, usual: func(l *look) bool {
		return rowsOf(1, 0)(l) && l.widths[2] > l.widths[1]
	}},
	{name: "rcpsp-max", title: "a project with minimum and maximum lags", read: withLags, usual: func(l *look) bool {
		return l.widths[0] == 4 && strings.HasPrefix(l.rows[1], "0")
	}},
	{name: "flowshop", title: "a flow shop", read: flowShop, marked: headed(5, "processing times"), lax: true, usual: func(l *look) bool {
		// A square of numbers under `n n` is how open shops are written.
		return l.widths[0] >= 2 && l.widths[0] <= 5 && l.widths[1] == l.first && (l.first != l.second || l.widths[0] > 2)
	}},
	{name: "taillard", title: "a job shop", read: taillardShop(""), marked: headed(6, "times")},
	{name: "taillard-open", title: "an open shop", read: taillardShop(plan.AnyOrder), marked: headed(6, "processing times")},
	{name: "orlib", title: "a job shop", read: library, marked: func(l *look) bool {
		return strings.Contains(l.opening, "instance") && nextInstance(newScanner(l.opening)) != ""
	}},
	{name: "psplib", title: "a project", read: psplib, marked: holds("supersource/sink")},
	{name: "wt-sds", title: "one machine with setups and weighted tardiness", read: setupTardiness, marked: holds("Problem Size:")},
	{name: "cjs", title: "a job shop with batches and setups", read: complexShop, marked: func(l *look) bool {
		s := newScanner(l.opening)
		series(s, 3, func(int) int { return s.count("", 1, plan.MaxTasks) })
		goal := s.word("")
		return goal == "TWT" || goal == "TWC"
	}},
}

// rowsOf recognises `n m`, and then a row of so many numbers for each machine, and some more.
func rowsOf(each, more int) func(*look) bool {
	return func(l *look) bool { return l.widths[0] == 2 && l.widths[1] == each*l.second+more }
}

func holds(label string) func(*look) bool {
	return func(l *look) bool { return strings.Contains(l.opening, label) }
}

// Names lists the layouts.
func Names() []string {
	names := make([]string, len(layouts))
	for i, l := range layouts {
		names[i] = l.name
	}
	return names
}
