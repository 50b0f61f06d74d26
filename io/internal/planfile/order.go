package planfile

import (
	"slices"

	"example.com/swale/io/internal/tree"
	"example.com/swale/solver/plan"
)

// Order reads the part of a plan that one more order adds.
func (r *Reader) Order(table tree.Value) *plan.Plan {
	p := &plan.Plan{}
	for key, v := range table.Fields() {
		if slices.Contains(workKeys, key) {
			r.work(p, key, v)
		} else {
			r.Unknown(v, workKeys...)
		}
	}
	return p
}

// workKeys are those of the lists that an order shares with a plan.
var workKeys = []string{"job", "task", "link", "cost", "same"}

func (r *Reader) work(p *plan.Plan, key string, v tree.Value) {
	switch key {
	case "job":
		p.Jobs = entries(r, key, v, plan.MaxTasks, r.job)
	case "task":
		p.Tasks = entries(r, key, v, plan.MaxTasks, r.task)
	case "link":
		p.Links = entries(r, key, v, plan.MaxRules, r.link)
	case "cost":
		p.Costs = entries(r, key, v, plan.MaxRules, r.cost)
	case "same":
		p.Same = entries(r, key, v, plan.MaxRules, r.same)
	}
}

// Order writes the keys that Reader.Order reads.
func (w Writer) Order(p *plan.Plan) {
	w.tables("job", len(p.Jobs), func(i int) { w.job(&p.Jobs[i]) })
	w.tables("task", len(p.Tasks), func(i int) { w.task(&p.Tasks[i]) })
	w.tables("link", len(p.Links), func(i int) { w.link(&p.Links[i]) })
	w.tables("cost", len(p.Costs), func(i int) { w.cost(&p.Costs[i]) })
	w.tables("same", len(p.Same), func(i int) { w.same(&p.Same[i]) })
}
