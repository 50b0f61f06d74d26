package landscapes

import (
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

var causes = [...]string{
	LeftOut:    "It has no value: the rules leave its work out, or leave no room for it.",
	OneValue:   "The rules and pins leave it a single value.",
	SamePrice:  "Every value that it can take costs the same.",
	Outweighed: "Other terms decide the objective, whatever value it takes.",
	Bridged:    "Both ends of its range are cheapest, and bounds cannot see the ridge between them.",
}

var doubts = [...]string{
	PricedTwice:     "More than one term prices it, so the true cost may lie higher.",
	InMakespan:      "It also counts towards the makespan, which is priced apart, so the true cost may lie higher.",
	SeveralDips:     "Its cost has several dips. The landscape bridges the ridges between them; its holes keep them.",
	TwoOptionalJobs: "It joins two optional jobs, which are each priced alone, so the true cost may lie higher.",
	TooLarge:        "Its cost grows too large to count.",
	OnARoute:        "It belongs to one route of its job, and each route is priced as if the job could do without it.",
	NoSchedule:      "The plan has no schedule, so this shows the cost over all values, with the rules set aside.",
}

// Reason says in plain words why a variable's landscape is flat or inexact. It is empty when it is neither.
func (t *Set) Reason(m *model.Model, ix *plan.Index, variable int) string {
	v := t.Verdicts[variable]
	cause, doubt := causes[v.Cause], doubts[v.Doubt]
	if v.Doubt == LooseFloor {
		doubt = "The least cost of " + m.Name(ix, m.Vars[v.Because]) + " is only an estimate, so the true cost may lie higher."
	}
	if cause != "" && doubt != "" {
		return cause + " " + doubt
	}
	return cause + doubt
}
