// Package makespantest makes plans whose cost is their makespan, and holds a method to its promises on them.
package makespantest

import (
	"strconv"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/plan"
)

// A Maker makes a random plan of about so many tasks.
type Maker func(rand *method.Rand, tasks int) *plan.Plan

func name(prefix string, i int) string { return prefix + strconv.Itoa(i) }

func use(resource int, amount int64) plan.Use {
	return plan.Use{Resource: name("r", resource), Amount: plan.Exactly(amount)}
}

func mode(rand *method.Rand, uses ...plan.Use) plan.Mode {
	return plan.Mode{Duration: plan.Exactly(rand.Between(1, 9)), Uses: uses}
}

// FlowShop makes jobs that pass the same machines in the same order.
func FlowShop(rand *method.Rand, tasks int) *plan.Plan {
	p, machines := &plan.Plan{}, min(20, 2+tasks/10)
	for r := range machines {
		p.Resources = append(p.Resources, plan.Resource{ID: name("r", r)})
	}
	for j := range tasks / machines {
		p.Jobs = append(p.Jobs, plan.Job{ID: name("j", j), Release: max(0, rand.Between(-20, 10))})
		for r := range machines {
			p.Tasks = append(p.Tasks, plan.Task{ID: name("t", len(p.Tasks)), Job: name("j", j), Modes: []plan.Mode{mode(rand, use(r, 1))}})
		}
	}
	return p
}

// JobShop makes jobs with routes of their own, which may come back to a machine.
func JobShop(rand *method.Rand, tasks int) *plan.Plan {
	p := FlowShop(rand, tasks)
	for t := range p.Tasks {
		p.Tasks[t].Modes[0].Uses[0] = use(rand.Intn(len(p.Resources)), 1)
	}
	return p
}

// Shop makes a job shop with some of: a choice of machines, jobs in any order, setups and lags.
func Shop(rand *method.Rand, tasks int) *plan.Plan {
	p := JobShop(rand, tasks)
	for t := range p.Tasks {
		task := &p.Tasks[t]
		task.Family = name("f", t%3)
		if rand.Intn(3) == 0 {
			task.Modes = append(task.Modes, mode(rand, use(rand.Intn(len(p.Resources)), 1)))
		}
	}
	for j := range p.Jobs {
		p.Jobs[j].Order = []plan.Order{plan.Listed, plan.Listed, plan.AnyOrder, plan.ByLinks}[rand.Intn(4)]
	}
	for r := range p.Resources {
		for pair := range 9 * (rand.Intn(3) / 2) {
			p.Resources[r].Initial = &p.Tasks[0].Family
			p.Resources[r].Setups = append(p.Resources[r].Setups, plan.Setup{From: name("f", pair/3), To: name("f", pair%3), Time: rand.Between(0, 6)})
		}
	}
	addLinks(rand, p, rand.Intn(tasks/2))
	return p
}

func addLinks(rand *method.Rand, p *plan.Plan, count int) {
	for range count {
		if a, b := rand.Intn(len(p.Tasks)), rand.Intn(len(p.Tasks)); a != b {
			p.Links = append(p.Links, plan.Link{From: name("t", min(a, b)), To: name("t", max(a, b)), Min: max(0, rand.Between(-6, 4))})
		}
	}
}

// Project makes tasks that share pools, some of them vast, and budgets, with links of every type.
func Project(rand *method.Rand, tasks int) *plan.Plan {
	const pools, budgets = 3, 2
	p, scale := &plan.Plan{}, int64(1)<<(24*rand.Intn(2))
	for r := range pools {
		p.Resources = append(p.Resources, plan.Resource{ID: name("r", r), Capacity: new(scale * rand.Between(4, 8))})
	}
	for r := range budgets {
		p.Resources = append(p.Resources, plan.Resource{ID: name("r", pools+r), Kind: plan.Budget, Capacity: new(scale * int64(tasks+1))})
	}
	for t := range tasks {
		task := plan.Task{ID: name("t", t)}
		for range 1 + rand.Intn(2) {
			r := rand.Intn(pools)
			m := mode(rand, use(r, scale*rand.Between(1, 4)), use((r+1)%pools, scale*rand.Between(0, 4)), use(pools+rand.Intn(budgets), scale*rand.Between(0, 3)))
			m.Uses[0].Amount.Max += int64(rand.Intn(2))
			task.Modes = append(task.Modes, m)
		}
		p.Tasks = append(p.Tasks, task)
	}
	addLinks(rand, p, tasks)
	for l := range len(p.Links) * rand.Intn(2) {
		p.Links[l].Type = []plan.LinkType{plan.FinishStart, plan.StartStart, plan.FinishFinish, plan.StartFinish}[rand.Intn(4)]
		p.Links[l].Min -= int64(rand.Intn(3))
	}
	return p
}

// Awkward adds milestones, ranges of lengths, limits, pins and a weight to what a maker makes.
func Awkward(maker Maker) Maker {
	return func(rand *method.Rand, tasks int) *plan.Plan {
		p := maker(rand, tasks)
		late := func() plan.Time { return rand.Between(10, 10+3*int64(tasks)) }
		for range 1 + tasks/8 {
			switch task := &p.Tasks[rand.Intn(len(p.Tasks))]; rand.Intn(10) {
			case 0, 1:
				task.Modes[0].Duration = plan.Exactly(0)
			case 2:
				task.Modes[0].Duration.Max += 3
			case 3:
				task.Release = late() / 2
			case 4:
				task.Deadline = new(late())
			case 5:
				p.Pins = append(p.Pins, plan.Pin{Task: task.ID, Start: new(plan.Exactly(late()))})
			case 6:
				p.Pins = append(p.Pins, plan.Pin{Task: task.ID, End: new(plan.Exactly(late())), Mode: len(task.Modes)})
			case 7:
				p.Horizon = new(2 * late())
			case 8:
				p.Now = 3
			default:
				p.Objective.Makespan = new(2.5)
			}
		}
		return p
	}
}
