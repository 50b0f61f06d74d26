package planfile

import (
	"fmt"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// Doubts names what is valid in a plan but has no effect, and so is probably a slip.
func Doubts(p *plan.Plan) []string {
	var doubts []string
	if len(p.Tasks) == 0 {
		doubts = append(doubts, "The plan has no task.")
	}
	for j := range p.Jobs {
		if job := &p.Jobs[j]; job.Due == nil && (job.Late != nil || job.Early != 0) {
			doubts = append(doubts, fmt.Sprintf("Job %s has a cost for being early or late, but no due date.", words.Quote(job.ID)))
			break
		}
	}
	if resource, family, found := strayFamily(p); found {
		doubts = append(doubts, fmt.Sprintf("Resource %s has a setup for %s, which differs from a task's family only in case or spaces.",
			words.Quote(resource), words.Quote(family)))
	}
	for g, goal := range p.Goals {
		if goal.Where != nil && !slices.ContainsFunc(p.Jobs, func(job plan.Job) bool { return goal.Counts(&job) }) {
			doubts = append(doubts, fmt.Sprintf("Goal %d counts no job: none has all the labels in its where.", g+1))
		}
	}
	return doubts
}

// strayFamily finds a setup for "Rye" in a plan whose tasks are all "rye".
// Setups for families that no task has are otherwise usual: tables outlive orders.
func strayFamily(p *plan.Plan) (resource, family string, found bool) {
	if !slices.ContainsFunc(p.Resources, func(r plan.Resource) bool { return len(r.Setups) > 0 }) {
		return "", "", false
	}
	loose := func(family string) string { return strings.ToLower(strings.TrimSpace(family)) }
	used, alike := map[string]bool{}, map[string]bool{}
	for t := range p.Tasks {
		if family := p.Tasks[t].Family; !used[family] {
			used[family], alike[loose(family)] = true, true
		}
	}
	for r := range p.Resources {
		for _, setup := range p.Resources[r].Setups {
			for _, family := range [...]string{setup.From, setup.To} {
				if !used[family] && alike[loose(family)] {
					return p.Resources[r].ID, family, true
				}
			}
		}
	}
	return "", "", false
}
