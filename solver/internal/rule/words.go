package rule

import (
	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// Words speak of one rule of a plan, in conflicts and in explanations.
//
// A conflict is found by taking the rule's parts away, such as one absence, for as long as the plan stays infeasible.
type Words interface {
	// Parts returns how many the plan has.
	Parts() int
	// Loosen leaves only the kept parts in a copy of the plan that lacks some tasks, jobs and resources.
	// The copy's tasks and resources have the rule's fields as in the plan, and share their slices with it.
	// Every schedule of the plan must remain one of the copy.
	Loosen(loose *plan.Plan, kept []bool)
	// Say puts the kept parts into a planner's words, a line each, for a conflict among some tasks.
	Say(kept []bool, tasks []int) []string
	// Waits reads a valid schedule, which has nil for an absent task. The function that it returns says from
	// when the rule lets a task start while all else stays, and why in a sentence, or "" if it does not hold the task.
	Waits(slots []*plan.Slot, clock words.Clock) func(task int) (ready plan.Time, why string)
}

func wording[W Words](of func(*plan.Index) W) func(*plan.Index) Words {
	return func(ix *plan.Index) Words { return of(ix) }
}

// WordsOf returns the words of the rules that a plan uses.
func WordsOf(ix *plan.Index) (all []Words) {
	for _, k := range kinds {
		if k.words == nil {
			continue
		}
		if w := k.words(ix); w.Parts() > 0 {
			all = append(all, w)
		}
	}
	return all
}
