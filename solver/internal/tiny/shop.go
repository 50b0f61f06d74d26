package tiny

import (
	"fmt"
	"slices"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/plan"
)

// Rules is a set of the rules of format 2.
type Rules uint

// The rules that Shop can add to a plan.
const (
	Away Rules = 1 << iota
	Groups
	Stock
	SetupCosts
	Setters
	Routes
	Goals

	AllRules = Goals<<1 - 1
)

// Shop is Plan with at least one of some rules of format 2 mixed in.
func Shop(seed uint64, rules Rules) *plan.Plan {
	rng := method.NewRand(seed, 2)
	for {
		if p := drawShop(rng, 2+rng.Intn(3), rng.Between(6, 10), rules); schedules(p) <= mostSchedules {
			return p
		}
	}
}

// SizedShop is Sized with at least one of some rules of format 2 mixed in.
func SizedShop(seed uint64, tasks int, horizon int64, rules Rules) *plan.Plan {
	return drawShop(method.NewRand(seed, 3), tasks, horizon, rules)
}

func drawShop(rng *method.Rand, tasks int, horizon int64, rules Rules) *plan.Plan {
	for {
		m := maker{draw(rng, tasks, horizon), rng, horizon}
		adders := []func(){m.addAway, m.addGroups, m.addStock, m.addSetupCosts, m.addSetters, m.addRoutes, m.addGoals}
		for i, add := range adders {
			if rules&(1<<i) != 0 && m.oneIn(2) {
				add()
			}
		}
		if _, err := m.Index(); err == nil && m.Format() == 2 {
			return m.Plan
		}
	}
}

func (m maker) resource() *plan.Resource { return &m.Resources[m.rng.Intn(len(m.Resources))] }

func (m maker) addAway() {
	r, from := m.resource(), m.instant()
	for range 1 + m.rng.Intn(2) {
		to := from + m.rng.Between(1, 3)
		r.Away = append(r.Away, plan.Absence{From: from, To: to, Amount: m.rng.Between(1, r.Limit())})
		from = to + m.rng.Between(-1, 2)
	}
}

// addGroups makes one or two that may overlap, of new resources and of those that tasks already name.
func (m maker) addGroups() {
	m.addResource()
	m.addResource()
	for g := range 1 + m.rng.Intn(2) {
		group := plan.Group{ID: fmt.Sprint("G", g+1)}
		for range 2 + m.rng.Intn(2) {
			if id := m.Resources[max(0, len(m.Resources)-1-m.rng.Intn(3))].ID; !slices.Contains(group.Members, id) {
				group.Members = append(group.Members, id)
			}
		}
		m.Groups = append(m.Groups, group)
		m.useGroup(group)
	}
}

func (m maker) useGroup(group plan.Group) {
	var users []string
	for t := range m.Tasks {
		task := &m.Tasks[t]
		for k := range task.Modes {
			if mode := &task.Modes[k]; !m.oneIn(3) {
				mode.Uses = slices.DeleteFunc(mode.Uses, func(plan.Use) bool { return m.oneIn(2) })
				mode.Uses = append(mode.Uses, plan.Use{Resource: group.ID, Amount: plan.Exactly(oneOf[int64](m, 1, 1, 1, 1, 1, 2))})
				users = slices.Compact(append(users, task.ID))
			}
		}
	}
	if len(users) > 1 && m.oneIn(2) {
		first := m.rng.Intn(len(users) - 1)
		m.Same = append(m.Same, plan.Same{Group: group.ID, Tasks: users[first:min(len(users), first+2+m.rng.Intn(2))]})
	}
	if len(users) > 0 && m.oneIn(6) {
		m.Pins = append(m.Pins, plan.Pin{Task: oneOf(m, users...), Member: oneOf(m, group.Members...)})
	}
}

func (m maker) addStock() {
	for s := range 1 + m.rng.Intn(2) {
		stock := plan.Stock{ID: fmt.Sprint("S", s+1), Level: oneOf(m, 0, 0, 1, 2.5)}
		for range m.rng.Intn(2 + len(m.Tasks)/2) {
			stock.Receipts = append(stock.Receipts, plan.Receipt{At: m.rng.Between(0, m.horizon*2/3), Amount: oneOf(m, 1, 1.5, 2, 3, -1)})
		}
		if m.oneIn(3) {
			stock.Capacity = new(stock.Level + oneOf(m, 0.0, 1, 2, 3))
		}
		for t := range m.Tasks {
			if task := &m.Tasks[t]; m.oneIn(3) {
				task.Takes = append(task.Takes, plan.Portion{Stock: stock.ID, Amount: oneOf(m, 1, 1, 1.5)})
			}
			if task := &m.Tasks[t]; m.oneIn(3) {
				task.Gives = append(task.Gives, plan.Portion{Stock: stock.ID, Amount: oneOf(m, 1.0, 1, 2)})
			}
		}
		m.Stocks = append(m.Stocks, stock)
	}
}

// eachSetup first gives setups to every resource that can have them, so that they come up often.
func (m maker) eachSetup(change func(*plan.Setup)) {
	for i := range m.Resources {
		r := &m.Resources[i]
		if len(r.Setups) == 0 && (r.Kind == plan.Batch || r.Capacity == nil) {
			r.Setups = []plan.Setup{{From: plan.AnyFamily, To: plan.AnyFamily, Time: m.rng.Between(1, 2)}}
			m.addSetups(r)
		}
		for k := range r.Setups {
			change(&r.Setups[k])
		}
	}
}

func (m maker) addSetupCosts() {
	m.Objective.Maximise, m.Objective.Setup = false, oneOf(m, 0, 0.5, 2)
	m.eachSetup(func(s *plan.Setup) { s.Cost = oneOf(m, 0, 1, 4.5) })
}

func (m maker) addSetters() {
	setter := plan.Resource{ID: "setter", Capacity: new(oneOf[int64](m, 1, 1, 2))}
	if from := m.instant(); m.oneIn(2) {
		setter.Closed = []plan.Span{{From: from, To: from + m.rng.Between(1, 2)}}
	}
	if from := m.instant(); m.oneIn(4) {
		setter.Closed = append(setter.Closed, plan.Span{From: from, To: from + 1})
	}
	m.eachSetup(func(s *plan.Setup) {
		if !m.oneIn(4) {
			s.Uses = &plan.Crew{{Resource: setter.ID, Amount: plan.Exactly(m.rng.Between(1, setter.Limit()))}}
		}
	})
	if mode := &m.task().Modes[0]; m.oneIn(2) {
		mode.Uses = append(mode.Uses, plan.Use{Resource: setter.ID, Amount: plan.Exactly(1)})
	}
	m.Resources = append(m.Resources, setter)
}

func (m maker) addRoutes() {
	for t := range m.Tasks {
		if task := &m.Tasks[t]; task.Job != "" {
			task.Route = oneOf(m, "", "", "own", "own", "bought", "bought", "lent")
		}
	}
	if task := m.task(); task.Route != "" && m.oneIn(5) {
		m.Pins = append(m.Pins, plan.Pin{Job: task.Job, Route: task.Route})
	}
}

func (m maker) addGoals() {
	class := func() *plan.Labels { return &plan.Labels{{Name: "class", Value: oneOf(m, "A", "B")}} }
	for j := range m.Jobs {
		m.Jobs[j].Labels = class()
		if m.oneIn(2) {
			m.Jobs[j].Due = new(m.rng.Between(0, m.horizon/2))
		}
	}
	for range 1 + m.rng.Intn(3) {
		goal := plan.Goal{Measure: oneOf(m, plan.Measures()...)}
		if goal.Measure.CountsJobs() && m.oneIn(3) {
			goal.Where = class()
		}
		m.Goals = append(m.Goals, goal)
	}
}
