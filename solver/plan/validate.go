package plan

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"example.com/swale/internal/near"
)

// A validator goes through a plan an entry at a time. It builds no text until
// it finds a problem, since it runs on every pin.
type validator struct {
	*Index
	InvalidError
	table    string
	position int
	id       string // of the entry, if it has one
	item     int
	name     string
	lists    int            // how many lists of resources, groups or stocks have been read
	lastList []int          // by resource, then group, then stock: the last list that named it
	lags     map[Link]Range // made when first needed
	stray    *bool
}

func (ix *Index) validate() error {
	p := ix.Plan
	v := &validator{Index: ix, item: -1, lastList: make([]int, len(p.Resources)+len(p.Groups)+len(p.Stocks))}
	v.top()
	v.table = "objective"
	v.objective()
	each(v, "resource", p.Resources, v.resource)
	each(v, "group", p.Groups, v.group)
	each(v, "stock", p.Stocks, v.stock)
	each(v, "job", p.Jobs, v.job)
	each(v, "task", p.Tasks, v.task)
	each(v, "link", p.Links, v.link)
	each(v, "cost", p.Costs, v.cost)
	each(v, "pin", p.Pins, v.pin)
	each(v, "same", p.Same, v.same)
	each(v, "goal", p.Goals, v.goal)
	if len(v.Problems) == 0 {
		each(v, "cost", p.Costs, v.growth)
	}
	if len(v.Problems) == 0 && p.Objective.Combine == Product {
		v.product()
	}
	if len(v.Problems) > 0 {
		return new(v.InvalidError)
	}
	return nil
}

// validateSize comes before all else, so that a plan past a limit costs nothing.
func (p *Plan) validateSize() error {
	v := &validator{item: -1}
	v.count("resource", len(p.Resources), MaxTasks)
	v.count("job", len(p.Jobs), MaxTasks)
	v.count("task", len(p.Tasks), MaxTasks)
	v.count("link", len(p.Links), MaxRules)
	v.count("cost", len(p.Costs), MaxRules)
	v.count("pin", len(p.Pins), MaxRules)
	v.count("group", len(p.Groups), MaxTasks)
	v.count("stock", len(p.Stocks), MaxTasks)
	v.count("same", len(p.Same), MaxRules)
	v.count("goal", len(p.Goals), MaxGoals)
	if len(v.Problems) > 0 {
		return new(v.InvalidError)
	}
	return nil
}

func each[T any](v *validator, table string, entries []T, check func(*T)) {
	v.table = table
	for i := range entries {
		v.position, v.id, v.item = i, "", -1
		check(&entries[i])
	}
}

func (v *validator) top() {
	p := v.Plan
	choice(v, "unit", p.Unit, Second, Minute, Hour, Day)
	if year := p.Origin.Year(); !p.Origin.IsZero() && (year < 1000 || year > 9999 || p.Origin.Nanosecond() != 0) {
		v.fail("origin", "origin must be a whole second in a year of four digits")
	}
	v.optionalTime("horizon", p.Horizon)
	v.time("now", p.Now)
}

func (v *validator) full() bool { return len(v.Problems) >= mostProblems }

func (v *validator) fail(key, format string, args ...any) {
	if v.full() {
		v.More++
		return
	}
	var entry string
	switch {
	case v.id != "":
		entry = v.table + " " + quote(v.id) + ": "
	case v.table == "objective":
		entry = v.table + ": "
	case v.table != "":
		entry = v.table + " " + strconv.Itoa(v.position+1) + ": "
	}
	v.Problems = append(v.Problems, Problem{
		Table: v.table, Position: v.position, Key: key, Item: v.item, Name: v.name,
		Message: entry + fmt.Sprintf(format, args...),
	})
}

// identify checks an entry's id. first is the position of the first entry with it.
func (v *validator) identify(id string, first int) {
	v.id = id
	switch {
	case id == "":
		v.fail("id", "needs an id")
	case len(id) > MaxIDSize:
		v.fail("id", "its id is longer than the limit of %d bytes", MaxIDSize)
	case first != v.position:
		v.fail("id", "an earlier %s has the same id", v.table)
	}
}

// refer returns the position of what a key names, or -1.
func refer[T named](v *validator, key, id string, positions map[string]int, all []T) int {
	at, found := positions[id]
	switch {
	case id == "":
		v.fail(key, "needs the id of a %s in %q", nounOf[T](), key)
	case found:
		return at
	case v.full():
		v.More++
	default:
		v.fail(key, "there is no %s %s%s", nounOf[T](), quote(id), missingHint(v, id, all))
	}
	return -1
}

func missingHint[T named](v *validator, id string, all []T) string {
	if nounOf[T]() == "task" && v.Job(id) >= 0 {
		return "; that is a job, so name one of its tasks"
	}
	if other := v.sharedNoun(id); other != "" && nounOf[T]() != "task" && nounOf[T]() != "job" {
		return "; that is a " + other
	}
	known := idsOf(all)
	if nounOf[T]() == "resource" && v.table == "task" {
		known = slices.Values(slices.AppendSeq(slices.Collect(known), idsOf(v.Plan.Groups)))
	}
	if hint := near.Hint(id, known); hint != "" || nounOf[T]() == "task" {
		return hint
	}
	return "; add it as a [[" + nounOf[T]() + "]]"
}

// sharedNoun says whether an id is that of a resource, a group or a stock.
func (v *validator) sharedNoun(id string) string {
	switch {
	case v.Resource(id) >= 0:
		return "resource"
	case v.Group(id) >= 0:
		return "group"
	case v.Stock(id) >= 0:
		return "stock"
	default:
		return ""
	}
}

// repeats notes that the list being read names an entry of lastList, and reports whether it did before.
func (v *validator) repeats(entry int) bool {
	before := v.lastList[entry] == v.lists
	v.lastList[entry] = v.lists
	return before
}

func choice[T ~string](v *validator, key string, value T, known ...T) {
	if value == "" || slices.Contains(known, value) {
		return
	}
	names := make([]string, len(known))
	for i, name := range known {
		names[i] = string(name)
	}
	v.fail(key, "%s %s is not known%s", key, quote(string(value)), near.Choice(string(value), names...))
}

func (v *validator) count(key string, size, most int) {
	if size > most {
		v.fail(key, "%s has %d entries, and the limit is %d", key, size, most)
	}
}

func (v *validator) time(key string, t Time) {
	if t > MaxTime || t < -MaxTime {
		v.fail(key, "%s has the time %d, past the limit of %.0e units", key, t, float64(MaxTime))
	}
}

func (v *validator) optionalTime(key string, t *Time) {
	if t != nil {
		v.time(key, *t)
	}
}

func (v *validator) weight(key string, w float64) {
	if math.IsNaN(w) || math.Abs(w) > MaxWeight {
		v.fail(key, "%s has the number %g; the limit is %.0e either way", key, w, MaxWeight)
	}
}

func (v *validator) optionalWeight(key string, w *float64) {
	if w != nil {
		v.weight(key, *w)
	}
}

// sizeFault says what is wrong with a duration or an amount, or "".
func sizeFault(r Range, most int64) string {
	switch {
	case r.Min > r.Max:
		return fmt.Sprintf("is [%d, %d]; the least comes first", r.Min, r.Max)
	case r.Min < 0:
		return "cannot be negative"
	case r.Max > most:
		return fmt.Sprintf("is %d, past the limit of %.0e", r.Max, float64(most))
	default:
		return ""
	}
}
