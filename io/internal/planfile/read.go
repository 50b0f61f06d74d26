// Package planfile reads and writes the plan format, in TOML and in JSON.
package planfile

import (
	"errors"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/tree"
	"example.com/swale/solver/plan"
)

// A Reader reads the parts of a plan. Other files that hold pins and times use it too.
type Reader struct {
	tree.Reader
	clock words.Clock
	// unsure says that the origin or the unit is wrong, so that no time can be judged.
	unsure bool
	modes  slab[plan.Mode]
	uses   slab[plan.Use]
	own    []plan.Use // scratch: a task's uses, and then those of one of its modes
	merged []plan.Use
	shared int // how many uses modes have taken from their tasks
}

// Read returns the valid plan that a document holds, or all its problems with their lines.
func Read(root tree.Value) (*plan.Index, error) {
	r := &Reader{}
	if root.Kind() != tree.Table {
		return nil, fault.At(root.Line(), `a plan is a table with keys such as "resource" and "task"`)
	}
	if err := r.Version(root); err != nil {
		return nil, err
	}
	if isSchedule(root) {
		return nil, fault.At(0, "this is a schedule, not a plan; open the plan that it was made from")
	}
	ix, err := r.plan(root).Index()
	if invalid, ok := errors.AsType[*plan.InvalidError](err); ok {
		r.locate(root, invalid)
	}
	if err := r.Problems.OrNil(); err != nil {
		return nil, err
	}
	return ix, err
}

func isSchedule(root tree.Value) bool {
	_, hasStatus := root.Field("status")
	_, hasTask := root.Field("task")
	return hasStatus && !hasTask
}

func (r *Reader) plan(root tree.Value) *plan.Plan {
	p := &plan.Plan{}
	p.Origin, p.Unit = r.Clock(root)
	for key, v := range root.Fields() {
		switch key {
		case "format", "origin", "unit", "$schema":
		case "name":
			p.Name = r.Text(v)
		case "horizon":
			p.Horizon = new(r.Instant(v))
		case "now":
			p.Now = r.Instant(v)
		case "objective":
			p.Objective = r.objective(v)
		case "resource":
			p.Resources = entries(r, key, v, plan.MaxTasks, r.resource)
		case "job", "task", "link", "cost", "same":
			r.work(p, key, v)
		case "pin":
			p.Pins = entries(r, key, v, plan.MaxRules, r.Pin)
		case "group":
			p.Groups = entries(r, key, v, plan.MaxTasks, r.group)
		case "stock":
			p.Stocks = entries(r, key, v, plan.MaxTasks, r.stock)
		case "goal":
			p.Goals = entries(r, key, v, plan.MaxGoals, r.Goal)
		default:
			r.unknown(key, v, "format", "name", "origin", "unit", "horizon", "now", "objective", "resource", "job", "task", "link", "cost", "pin",
				"group", "same", "stock", "goal")
		}
	}
	return p
}

func entries[T any](r *Reader, key string, list tree.Value, most int, read func(tree.Value) T) []T {
	switch {
	case list.Kind() == tree.Table:
		r.Fail(list, "must be a list of tables: [[%s]] with two brackets in TOML, [{...}] in JSON", key)
		return []T{read(list)}
	case list.Len() > most:
		r.Fail(list, "has %s entries, and the limit is %s", words.Int(list.Len()), words.Int(most))
		return nil
	default:
		return tree.Each(&r.Reader, list, func(entry tree.Value) T {
			if r.Is(entry, tree.Table) && entry.Len() == 0 {
				r.Fail(entry, "is empty")
			}
			return read(entry)
		})
	}
}

// unknown also catches another word for a key, and a top-level key that TOML has put into the table above it.
func (r *Reader) unknown(key string, v tree.Value, known ...string) {
	switch meant := otherWords[strings.ToLower(key)]; {
	case slices.Contains(known, meant):
		r.BadKey(v, "; did you mean "+words.Quote(meant)+"?")
	case slices.Contains([]string{"format", "origin", "unit", "horizon", "now"}, key) && !slices.Contains(known, "name"):
		r.BadKey(v, "; it is a key of the whole plan, and goes at the top, before any table")
	default:
		r.Unknown(v, known...)
	}
}

// otherWords are what people call a key, where spelling would not find it.
var otherWords = map[string]string{
	"name": "id", "machine": "resource", "machines": "resource", "order": "job", "orders": "job", "operation": "task", "operations": "task",
	"time": "duration", "length": "duration", "due_date": "due", "duedate": "due", "weight": "late", "priority": "late",
	"predecessors": "after", "depends_on": "after", "changeover": "setup", "lag": "min", "start": "release",
	"material": "stock", "materials": "stock", "consumes": "takes", "produces": "gives", "routing": "route", "tags": "labels",
	"resources": "members", "absent": "away", "on_hand": "level", "deliveries": "receipts",
}

// locate gives each problem of a plan its line, and leaves out those that only
// follow from a value that could not be read.
func (r *Reader) locate(root tree.Value, invalid *plan.InvalidError) {
	allRead := len(r.Problems.Problems) == 0
	for _, problem := range invalid.Problems {
		v := root
		if problem.Table != "" {
			v, _ = root.Field(problem.Table)
			v, _ = v.Item(problem.Position)
		}
		entry := v
		v, found := v.Field(problem.Key)
		if problem.Table == "" && found {
			entry = v
		}
		if r.Blames(entry) || r.unsure && slices.Contains([]string{"shifts", "closed", "points", "start", "end", "duration", "away", "receipts"}, problem.Key) {
			continue
		}
		if found {
			v, _ = v.Item(problem.Item)
		}
		line := 0
		v = holderOf(v, problem.Name)
		if v != root {
			line = v.Line()
		}
		r.Problems.Add(fault.Problem{Line: line, Message: problem.Message})
	}
	if allRead {
		r.Problems.More += invalid.More
	}
}

// holderOf narrows a task or a mode down to where it names a resource, and what a task takes or gives to one stock.
func holderOf(v tree.Value, resource string) tree.Value {
	if resource == "" {
		return v
	}
	uses, _ := v.Field("uses") // or else v itself
	if amount, found := uses.Field(resource); found {
		return amount
	}
	if short, found := v.Field("resource"); found && short.String() == resource {
		return short
	}
	return v
}

// A slab hands out many small slices from few allocations.
type slab[T any] struct {
	free []T
	made int
}

func (s *slab[T]) take(size int) []T {
	if size == 0 {
		return nil
	}
	if size > len(s.free) {
		s.free = make([]T, max(size, min(s.made+16, 4096)))
		s.made += len(s.free)
	}
	taken := s.free[:size:size]
	s.free = s.free[size:]
	return taken
}
