package solver

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// A stepTeller puts a step into a planner's words.
type stepTeller struct {
	*Solver
	step     *Step
	made     *method.Step
	from     *model.Solution
	was, now plan.Schedule
	clock    words.Clock
}

// mostNamed is how many jobs or variables a sentence names before it counts the rest.
const mostNamed = 3

func some[T any](items []T, noun string, name func(T) string) string {
	var names []string
	for i, item := range items {
		if i == mostNamed && len(items) > mostNamed+1 {
			names = append(names, words.Count(len(items)-i, "more "+noun))
			break
		}
		names = append(names, name(item))
	}
	return words.List(names, "and")
}

func (t *stepTeller) job(j int) string  { return words.Safe(t.ix.Plan.Jobs[j].ID) }
func (t *stepTeller) task(i int) string { return words.Safe(t.ix.Plan.Tasks[i].ID) }

func (t *stepTeller) phases() []Phase {
	return []Phase{{"relax", t.relaxed()}, {"hold", t.held()}, {"complete", t.completed()}, {"accept", t.accepted()}}
}

func (t *stepTeller) relaxed() string {
	var freed string
	switch {
	case t.from == nil:
		return "There is no schedule yet, so every task is free."
	case len(t.step.Relaxed) == 0:
		return "Freed nothing: no task that may move lay there."
	case len(t.step.Freed) == 0:
		freed = some(t.step.Relaxed, "task", t.task)
	default:
		freed = words.Count(len(t.step.Relaxed), "task") + " of " + some(t.step.Freed, "job", t.job)
	}
	text, seed := fmt.Sprintf("Freed %s (%s)", freed, t.step.Neighbourhood), t.task(int(t.made.Seed))
	if t.made.Var == model.None {
		return fmt.Sprintf("%s, around %s, which was drawn at random.", text, seed)
	}
	v := t.model.Vars[t.made.Var]
	value, _ := t.model.Value(v, t.from)
	bottom, _ := t.set().Of[t.made.Var].Lowest()
	return fmt.Sprintf("%s, around %s: %s is %s, and its landscape is %s lower at %s.",
		text, seed, t.name(v), t.value(v, value), words.Number(t.made.Gain), t.value(v, max(bottom.Min, min(bottom.Max, value))))
}

func (t *stepTeller) name(v model.Var) string { return words.Safe(t.model.Name(t.ix, v)) }

func (t *stepTeller) value(v model.Var, x int64) string {
	switch v.Kind {
	case model.TaskLength, model.JobLength, model.Lag:
		return t.clock.Length(x)
	case model.ModeNumber:
		return words.Int(x + 1)
	case model.Height, model.JobPresence:
		return words.Int(x)
	default:
		return t.clock.Instant(x)
	}
}

func (t *stepTeller) held() string {
	t.mu.Lock()
	off := t.options.NoLandscapes
	t.mu.Unlock()
	switch {
	case off:
		return "Held nothing, as landscapes are off."
	case len(t.made.Held) == 0:
		return "Held nothing, so any job could pay for the gain of another."
	}
	return "Held " + some(t.made.Held, "variable", func(h method.Hold) string {
		v := t.model.Vars[h.Var]
		if h.Min == h.Max {
			return fmt.Sprintf("%s at %s", t.name(v), t.value(v, h.Min))
		}
		return fmt.Sprintf("%s from %s to %s", t.name(v), t.value(v, h.Min), t.value(v, h.Max))
	}) + ": no landscape is higher there than now."
}

func (t *stepTeller) completed() string {
	if t.made.Inserted {
		return "The other tasks kept their order. The freed ones went back one by one, each to the cheapest place that propagation left it."
	}
	text := fmt.Sprintf("The other tasks kept their order. Propagation placed the freed ones in %s, with %s",
		words.Count(t.made.Choices, "choice"), words.Count(t.made.DeadEnds, "dead end"))
	if t.made.Exhausted {
		return text + ", and left no better way untried."
	}
	return text + ", and stopped there."
}

func (t *stepTeller) accepted() string {
	switch improved := t.step.Improved; {
	case !improved && !t.made.Exhausted:
		return "No gain: nothing better was found before the limit, though it may exist."
	case !improved && len(t.made.Held) > 0:
		return "No gain: with the others in this order and these holds, nothing is better."
	case !improved:
		return "No gain: with the others in this order, nothing is better."
	case t.was == nil:
		return fmt.Sprintf("A first schedule, at %s.", words.Number(t.step.After))
	}
	parts := []string{fmt.Sprintf("From %s to %s.", words.Number(t.step.Before), words.Number(t.step.After)), t.reordered()}
	changes := t.step.Changes
	gainers := len(changes)
	for gainers > 0 && t.gainOf(changes[gainers-1]) < 0 {
		gainers--
	}
	if gainers > 0 {
		parts = append(parts, "Gained: "+some(changes[:gainers], "job", t.fared)+".")
	}
	if payers := slices.Clone(changes[gainers:]); len(payers) > 0 {
		slices.Reverse(payers)
		parts = append(parts, "Paid: "+some(payers, "job", t.fared)+".")
	} else if gainers > 0 {
		parts = append(parts, "No job paid.")
	}
	return strings.Join(parts, " ")
}

func (t *stepTeller) fared(c JobChange) string {
	text := t.job(c.Job) + " " + words.Number(math.Abs(t.gainOf(c)))
	switch later := c.After.End - c.Before.End; {
	case !c.After.Present:
		return text + " (left out)"
	case !c.Before.Present:
		return text + " (taken in)"
	case later < 0:
		return text + " (" + t.clock.Length(-later) + " sooner)"
	case later > 0:
		return text + " (" + t.clock.Length(later) + " later)"
	default:
		return text
	}
}

// reordered names the freed task that has passed most others on one resource.
func (t *stepTeller) reordered() string {
	var passer int
	var resource string
	var most []int
	var inPool bool
	for _, task := range t.step.Relaxed {
		if t.now[task].Absent || t.was[task].Absent {
			continue
		}
		for _, use := range t.ix.UsesOf(task, &t.now[task]) {
			// A pool has no one order, so it counts only while no machine has changed its own.
			pool := t.model.Resources[t.ix.Resource(use.Resource)].Kind == model.Pool
			passed := t.passedBy(task, use.Resource)
			if len(passed) > 0 && (most == nil || inPool && !pool || inPool == pool && len(passed) > len(most)) {
				inPool = pool
				passer, resource, most = task, use.Resource, passed
			}
		}
	}
	moved := words.Count(len(t.step.Moved), "task")
	if len(most) == 0 {
		return fmt.Sprintf("%s changed in time or in what they use.", moved)
	}
	return fmt.Sprintf("%s now runs before %s on %s; %s moved in all.", t.task(passer), some(most, "task", t.task), words.Safe(resource), moved)
}

// passedBy returns the tasks on a resource that ended before one began, and now begin after it has ended.
func (t *stepTeller) passedBy(task int, resource string) (passed []int) {
	for _, user := range t.model.Resources[t.ix.Resource(resource)].Users {
		other, uses := int(user), func(use plan.Use) bool { return use.Resource == resource }
		was, now := &t.was[other], &t.now[other]
		if other != task && !was.Absent && !now.Absent && was.End <= t.was[task].Start && now.Start >= t.now[task].End && slices.ContainsFunc(t.ix.UsesOf(other, now), uses) {
			passed = append(passed, other)
		}
	}
	return passed
}
