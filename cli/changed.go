package cli

import (
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// whatChanged compares a schedule with the one that it started from, both under today's plan.
func whatChanged(in *input, now *result, drift float64) string {
	old, noun := judge(in.ix, in.schedule()), objectiveNoun(in.ix.Plan)
	var lines []string
	if len(old.Faults) > 0 {
		lines = append(lines, "It broke "+words.Count(len(old.Faults), "rule")+" of this plan and was repaired:", "  "+firstOf(old.Faults))
		if in.saved.Objective != nil {
			old.Objective = *in.saved.Objective
		}
	}
	if before, after := words.Number(old.Objective), words.Number(now.Objective); before == after {
		lines = append(lines, "The "+noun+" stays "+after+".")
	} else {
		lines = append(lines, "The "+noun+" went from "+before+" to "+after+" ("+words.Signed(now.Objective-old.Objective)+").")
	}

	var late, onTime []string
	for j, job := range now.Jobs {
		switch id, wasLate := in.ix.Plan.Jobs[j].ID, old.Jobs[j].Lateness > 0; {
		case job.Lateness > 0 && !wasLate:
			late = append(late, id)
		case job.Lateness == 0 && wasLate && job.Present:
			onTime = append(onTime, id)
		}
	}
	if len(late) > 0 {
		lines = append(lines, "Now late: "+someOf(late)+".")
	}
	if len(onTime) > 0 {
		lines = append(lines, "Now on time: "+someOf(onTime)+".")
	}
	moves := tasksMoved(in.ix, old.schedule, now.schedule)
	if drift > 0 {
		moves += ", for a steadiness charge of " + words.Number(drift)
	}
	return "Against the start:\n  " + strings.Join(append(lines, moves+"."), "\n  ")
}

func tasksMoved(ix *plan.Index, old, now plan.Schedule) string {
	var kept, moved, added int
	for t, was := range inPlanOrder(ix, old) {
		switch is := &now[t]; {
		case is.Absent:
		case was.Absent:
			added++
		case was.Start != is.Start || was.End != is.End || was.ModeIndex() != is.ModeIndex():
			moved++
		default:
			kept++
		}
	}
	text := words.Int(moved) + " of " + words.Count(kept+moved, "task") + " moved"
	if added > 0 {
		text += ", " + words.Int(added) + " added"
	}
	present := len(slices.DeleteFunc(slices.Clone(old), func(s plan.Slot) bool { return s.Absent }))
	if gone := present - kept - moved; gone > 0 {
		text += ", " + words.Int(gone) + " dropped"
	}
	return text
}

func firstOf(faults []string) string {
	if len(faults) == 1 {
		return words.Safe(faults[0])
	}
	return words.Safe(faults[0]) + " (and " + words.Int(len(faults)-1) + " more)"
}
