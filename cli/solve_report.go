package cli

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"example.com/swale/cli/internal/birth"
	"example.com/swale/internal/words"
	"example.com/swale/solver"
	"example.com/swale/solver/plan"
)

// A summary lists this many jobs, or tasks where the plan has no jobs.
const summaryRows = 20

// printSolved tells how a run ended. Beside --json, the words go to standard error and the tables are left out.
func (a *app) printSolved(in *input, snapshot *solver.Snapshot, written []string, f *solveFlags) {
	say := func(text string) { a.printf("%s\n", text) }
	if f.json {
		say = func(text string) {
			if !f.quiet || snapshot.Schedule == nil {
				note("%s", text)
			}
		}
	}
	say(verdict(in.ix.Plan, snapshot))
	if snapshot.Nearest != nil {
		say(nearestText(in.ix.Plan, snapshot))
	}
	if snapshot.Schedule != nil && (!f.json || in.schedule() != nil) {
		now := judge(in.ix, snapshot.Schedule)
		say(now.headline())
		if gap := gapOf(snapshot.Progress); gap != "" {
			say("This schedule is " + gap + " of the best possible.")
		}
		if in.schedule() != nil {
			say(whatChanged(in, now, snapshot.Drift))
		}
		switch {
		case f.json:
		case f.tasks || len(now.Jobs) == 0 && len(now.schedule) <= summaryRows:
			a.printTasks(now)
		default:
			a.printJobs(now, summaryRows)
		}
	}
	_ = a.out.Flush()
	switch {
	case f.quiet:
	case len(written) > 0:
		note("Wrote %s.", someOf(written))
	case snapshot.Schedule != nil && len(f.out) == 0 && !f.json && isTerminal(os.Stdout):
		note("\nTo keep the schedule, add --out with a name that ends in %s.", words.List([]string{".json", ".xlsx", ".html"}, "or"))
	}
}

func verdict(p *plan.Plan, snapshot *solver.Snapshot) string {
	effort := fmt.Sprintf("%s in %.2f s", words.Count(snapshot.Moves, "move"), time.Since(birth.Time).Seconds())
	found := objectiveNoun(p) + " " + words.Number(snapshot.Objective)
	switch snapshot.Status {
	case solver.Infeasible:
		return conflictText(snapshot.Conflict)
	case solver.Optimal:
		return "Optimal: " + found + ", proven after " + effort + "."
	case solver.Feasible:
		if snapshot.Bound != nil {
			found += ", bound " + words.Number(*snapshot.Bound)
		}
		return "Best found: " + found + ", after " + effort + "."
	default:
		text := "No schedule was found after " + effort + ", though one may exist."
		if len(snapshot.Hardest) > 0 {
			text += "\nHardest to place: " + someOf(snapshot.Hardest) + "."
		}
		return text + "\nAllow a longer search, or loosen deadlines, pins or maximum lags."
	}
}

// gapOf says how near a schedule that is not proven optimal is to the best possible, or "".
func gapOf(p solver.Progress) string {
	if p.Status != solver.Feasible || p.Bound == nil {
		return ""
	}
	return words.Gap(p.Objective, *p.Bound)
}

func conflictText(conflict *solver.Conflict) string {
	var text strings.Builder
	text.WriteString("Infeasible: these rules cannot all hold.")
	for _, rule := range conflict.Rules {
		text.WriteString("\n  - " + words.Safe(rule))
	}
	return text.String()
}

// mostBreaches are listed, the largest first.
const mostBreaches = 5

func nearestText(p *plan.Plan, snapshot *solver.Snapshot) string {
	breaches := slices.Clone(snapshot.Nearest.Breaches)
	slices.SortStableFunc(breaches, func(a, b solver.Breach) int { return cmp.Compare(b.By, a.By) })
	var text strings.Builder
	fmt.Fprintf(&text, "The nearest schedule breaks %s, by %s in all:", words.Count(len(breaches), "limit"), words.ClockOf(p).Length(int64(snapshot.Overrun)))
	for _, breach := range breaches[:min(len(breaches), mostBreaches)] {
		text.WriteString("\n  - " + breach.Says)
	}
	if more := len(breaches) - mostBreaches; more > 0 {
		text.WriteString("\n  - and " + words.Int(more) + " more")
	}
	return text.String()
}
