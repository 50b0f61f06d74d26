package solver

import (
	"cmp"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/solver/internal/check"
	"example.com/swale/solver/plan"
)

// A Changeover is a setup in a schedule that takes time or costs money.
type Changeover struct {
	Resource int    // a position in Plan.Resources
	Task     int    // the one that it leads up to, as a position in Plan.Tasks
	From, To string // families
	// Start and End are the schedule's for one that needs somebody. Any other ends as its task starts.
	Start, End plan.Time
	Setup      plan.Setup // the rule that applies, with its time, cost and crew
}

// Changeovers returns all those of a schedule, by resource and then by time.
func Changeovers(ix *plan.Index, s plan.Schedule) []Changeover {
	var all []Changeover
	for _, c := range check.Changeovers(ix, s) {
		all = append(all, Changeover(c))
	}
	return all
}

// A Level is how much there is of a stock from an instant on.
type Level struct {
	At     plan.Time
	Amount float64
}

// Levels returns, for each stock, its level at time 0 and after each later instant at which it moves.
func Levels(ix *plan.Index, s plan.Schedule) [][]Level {
	levels := make([][]Level, len(ix.Plan.Stocks))
	for k, movements := range check.Movements(ix, check.Slots(ix, s)) {
		var level int64
		for i, m := range movements {
			level += m.Amount
			if i+1 == len(movements) || movements[i+1].At > m.At {
				levels[k] = append(levels[k], Level{m.At, float64(level) / 1000})
			}
		}
	}
	return levels
}

// A Shortage is a task that was ready to start before its material was there.
type Shortage struct {
	Task, Stock int       // positions in Plan.Tasks and Plan.Stocks
	Needed      plan.Time // when its release and the tasks before it would have let it start
	Takes       float64
	Short       float64 // what it lacked then, after the tasks that start before it have had theirs
	// Covered is when there is enough, from a receipt or from the task at position From.
	// It is nil where the schedule takes what never comes.
	Covered *plan.Time
	From    int // -1 for a receipt
}

// Shortages lists the waits for material in a schedule, the earliest need first.
func Shortages(ix *plan.Index, s plan.Schedule) []Shortage {
	var all []Shortage
	for _, shortage := range check.Shortages(ix, check.Slots(ix, s)) {
		all = append(all, Shortage(shortage))
	}
	slices.SortStableFunc(all, func(a, b Shortage) int { return cmp.Compare(a.Needed, b.Needed) })
	return all
}

// TellGoal puts a goal's value in a planner's words: "2 late", "5h40m late in all for customer Ostwerk".
func TellGoal(p *plan.Plan, goal plan.Goal, value float64) string {
	length := words.ClockOf(p).Length(plan.Time(value))
	var text string
	switch goal.Measure {
	case plan.LateJobs:
		text = words.Number(value) + " late"
	case plan.Lateness:
		text = length + " late in all"
	case plan.WorstLateness:
		text = length + " late at worst"
	case plan.LeadTime:
		text = length + " of lead time"
	case plan.SetupTime:
		text = length + " of changeovers"
	case plan.Makespan:
		text = "ends at " + words.ClockOf(p).Instant(plan.Time(value))
	default:
		text = "cost " + words.Number(value)
	}
	var labels []string
	for _, label := range goal.Where.All() {
		labels = append(labels, words.Safe(label.Name+" "+label.Value))
	}
	if len(labels) > 0 {
		text += " for " + strings.Join(labels, " and ")
	}
	return text
}
