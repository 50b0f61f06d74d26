package model

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/swale/solver/internal/rule/calendar"
	"example.com/swale/solver/plan"
)

const mostSplitUses = 8

type builder struct {
	*Model
	ix        *plan.Index
	reach     int64
	calendars *calendar.Set
	vars      map[Var]int32
	pairs     map[[2]int32][]Link // links by their two tasks, made when first needed
}

// New builds the model of a plan, with the rules that some readers find in it. A horizon that it derives
// leaves room for a schedule that ends at reach. It fails when the plan needs a horizon and has none.
func New(ix *plan.Index, reach int64, readers []Reader) (*Model, error) {
	b := builder{Model: &Model{}, ix: ix, reach: reach, calendars: calendar.NewSet(ix.Plan), vars: map[Var]int32{}}
	b.addResources()
	b.addJobs()
	if err := b.addTasks(); err != nil {
		return nil, err
	}
	b.addRoutes()
	b.addPins()
	b.addObjective()
	for _, read := range readers {
		if rule := read(ix, b.Model); rule != nil {
			b.Rules = append(b.Rules, rule)
		}
	}
	if err := b.setHorizon(); err != nil {
		return nil, err
	}
	b.calendars.Tabulate(b.Horizon + 1)
	b.Connect()
	return b.Model, nil
}

func (b *builder) family(name string) int32 {
	if _, known := b.Families[name]; !known {
		b.Families[name] = int32(len(b.Families))
	}
	return b.Families[name]
}

func (b *builder) addResources() {
	p := b.ix.Plan
	b.Families = map[string]int32{}
	for t := range p.Tasks {
		b.family(p.Tasks[t].Family)
	}
	b.Resources = make([]Resource, len(p.Resources))
	for r := range p.Resources {
		from := &p.Resources[r]
		resource := Resource{Kind: Pool, Capacity: from.Limit(), Initial: None, Calendar: b.calendars.Of(r)}
		switch {
		case from.Kind == plan.Budget:
			resource.Kind = Budget
		case resource.Capacity == 1:
			resource.Kind = Machine
		case from.Kind == plan.Batch:
			resource.Kind = Batch
		}
		if from.Initial != nil {
			resource.Initial = b.family(*from.Initial)
		}
		b.Resources[r] = resource
	}
	room := SetupTableCells
	for r := range p.Resources {
		b.Resources[r].Setups = NewSetups(p.Resources[r].Setups, b.Families, &room)
	}
}

func (b *builder) addJobs() {
	b.Jobs = make([]Job, len(b.ix.Plan.Jobs))
	for j := range b.Jobs {
		from := &b.ix.Plan.Jobs[j]
		job := Job{StartMax: Never, MayRun: true, MaySkip: from.Skip != nil, Tasks: make([]int32, 0, len(b.ix.TasksOf(j)))}
		for _, t := range b.ix.TasksOf(j) {
			job.Tasks = append(job.Tasks, int32(t))
		}
		job.Listed = cmp.Or(from.Order, plan.Listed) == plan.Listed || len(job.Tasks) == 1
		b.Jobs[j] = job
	}
}

func (b *builder) addTasks() error {
	p := b.ix.Plan
	b.Tasks = make([]Task, len(p.Tasks))
	for t := range p.Tasks {
		from := &p.Tasks[t]
		task := Task{
			StartMin: max(0, from.Release), StartMax: Never, EndMax: orNever(from.Deadline),
			Job: int32(b.ix.JobOf(t)), Family: b.Families[from.Family], Pause: from.Pause,
			Modes: make([]Mode, 0, len(from.Modes)),
		}
		if task.Job != None {
			job := &p.Jobs[task.Job]
			task.StartMin, task.EndMax = max(task.StartMin, job.Release), min(task.EndMax, orNever(job.Deadline))
		}
		for k := range from.Modes {
			if !b.addMode(&task, &from.Modes[k], int32(k)) {
				return fmt.Errorf("task %q: more than %d of its amounts may be 0 on machines or on resources with closed times; give it modes instead",
					from.ID, mostSplitUses)
			}
		}
		b.Tasks[t] = task
	}
	for j := range b.Jobs {
		if p.Jobs[j].Order == plan.AnyOrder && !b.Jobs[j].Listed {
			b.keepApart(b.Jobs[j].Tasks)
		}
	}
	return nil
}

// addMode adds one mode for each choice of which telling amounts are 0.
func (b *builder) addMode(task *Task, from *plan.Mode, number int32) bool {
	uses := make([]Use, 0, len(from.Uses))
	var telling []int
	for _, u := range from.Uses {
		use := Use{Min: u.Amount.Min, Max: u.Amount.Max, Resource: int32(b.ix.Resource(u.Resource)), Height: None}
		if use.Max == 0 || use.Resource == None { // what is no resource is for a rule to read
			continue
		}
		if use.Min < use.Max {
			use.Height = b.NewHeight()
		}
		if r := &b.Resources[use.Resource]; use.Min == 0 && (r.Calendar != nil || r.Kind == Machine || r.Kind == Batch) {
			use.Min, telling = 1, append(telling, len(uses))
		}
		uses = append(uses, use)
	}
	if len(telling) > mostSplitUses {
		return false
	}
	for dropped := range 1 << len(telling) {
		mode := Mode{MinWork: from.Duration.Min, MaxWork: from.Duration.Max, Uses: uses, Number: number}
		for i, u := range slices.Backward(telling) {
			if dropped>>i&1 == 1 {
				mode.Uses = slices.Delete(slices.Clone(mode.Uses), u, u+1)
			}
		}
		var closing []int
		for _, use := range mode.Uses {
			if b.Resources[use.Resource].Calendar != nil {
				closing = append(closing, int(use.Resource))
			}
		}
		mode.Calendar = b.calendars.Of(closing...)
		task.Modes = append(task.Modes, mode)
	}
	return true
}

func (b *builder) keepApart(tasks []int32) {
	use := Use{Min: 1, Max: 1, Resource: int32(len(b.Resources)), Height: None}
	b.Resources = append(b.Resources, Resource{Kind: Machine, Capacity: 1, Initial: None})
	for _, t := range tasks {
		for k := range b.Tasks[t].Modes {
			mode := &b.Tasks[t].Modes[k]
			mode.Uses = append(slices.Clip(mode.Uses), use)
		}
	}
}

// Connect fills the tasks' In and Out, the resources' Users and the Features, the last step in making a model.
func (m *Model) Connect() {
	for l, link := range m.Links {
		m.Tasks[link.From].Out = append(m.Tasks[link.From].Out, int32(l))
		m.Tasks[link.To].In = append(m.Tasks[link.To].In, int32(l))
	}
	for t := range m.Tasks {
		for _, mode := range m.Tasks[t].Modes {
			for _, use := range mode.Uses {
				if r := &m.Resources[use.Resource]; len(r.Users) == 0 || r.Users[len(r.Users)-1] != int32(t) {
					r.Users = append(r.Users, int32(t))
				}
			}
		}
	}
	m.FindFeatures()
}

func orNever(t *plan.Time) int64 {
	if t == nil {
		return Never
	}
	return *t
}

// LinkOrder lists each task after those that it follows by some of the links, as far as cycles allow.
func (m *Model) LinkOrder(follows func(link int32) bool) []int32 {
	order := make([]int32, 0, len(m.Tasks))
	next := make([]int32, len(m.Tasks)) // the in-link to follow next, from 1; 0 before the visit
	var stack []int32
	for root := range int32(len(m.Tasks)) {
		if next[root] == 0 {
			stack, next[root] = append(stack, root), 1
		}
		for len(stack) > 0 {
			t := stack[len(stack)-1]
			in := m.Tasks[t].In
			if int(next[t]) > len(in) {
				order, stack = append(order, t), stack[:len(stack)-1]
				continue
			}
			l := in[next[t]-1]
			next[t]++
			if from := m.Links[l].From; follows(l) && next[from] == 0 {
				stack, next[from] = append(stack, from), 1
			}
		}
	}
	return order
}
