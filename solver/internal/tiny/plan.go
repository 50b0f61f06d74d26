// Package tiny makes random plans that mix every feature and are small enough
// to solve by trying all schedules. It serves tests only.
package tiny

import (
	"fmt"
	"time"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/plan"
)

type maker struct {
	*plan.Plan
	rng     *method.Rand
	horizon int64
}

var families = []string{"", "a", "b", "c"}

// Plan returns the plan for a seed: two to four tasks within a horizon of about ten.
func Plan(seed uint64) *plan.Plan {
	rng := method.NewRand(seed, 0)
	for {
		if p := draw(rng, 2+rng.Intn(3), rng.Between(6, 10)); schedules(p) <= mostSchedules {
			return p
		}
	}
}

const mostSchedules = 10_000

// schedules estimates how many a brute force has to try.
func schedules(p *plan.Plan) int64 {
	all := int64(1)
	for _, task := range p.Tasks {
		var ways int64
		for _, mode := range task.Modes {
			ways += (*p.Horizon + 1 - mode.Duration.Min) * (mode.Duration.Max - mode.Duration.Min + 1) * int64(len(amountsFor(p, mode.Uses)))
		}
		all *= ways
	}
	return all
}

// Sized returns a plan of the same kind with any number of tasks, which may be too many for Optimum.
func Sized(seed uint64, tasks int, horizon int64) *plan.Plan {
	return draw(method.NewRand(seed, 1), tasks, horizon)
}

func draw(rng *method.Rand, tasks int, horizon int64) *plan.Plan {
	// Monday's shifts begin at instant 0.
	p := &plan.Plan{Origin: time.Date(2027, 1, 11, 0, 0, 0, 0, time.UTC), Unit: plan.Hour, Horizon: &horizon}
	m := maker{p, rng, horizon}
	if m.oneIn(8) {
		p.Now = rng.Between(1, 2)
	}
	for range 1 + rng.Intn(3) {
		m.addResource()
	}
	for len(p.Tasks) < tasks {
		m.addJob(min(tasks-len(p.Tasks), 1+rng.Intn(3)))
	}
	for range rng.Intn(3) {
		m.addLink()
	}
	if m.oneIn(3) {
		m.addPin()
	}
	m.addObjective()
	return p
}

func (m maker) oneIn(n int) bool { return m.rng.Intn(n) == 0 }

func oneOf[T any](m maker, choices ...T) T { return choices[m.rng.Intn(len(choices))] }

func (m maker) instant() int64 { return m.rng.Between(0, m.horizon) }

func (m maker) task() *plan.Task { return &m.Tasks[m.rng.Intn(len(m.Tasks))] }

func (m maker) linkType() plan.LinkType {
	return oneOf(m, plan.FinishStart, plan.FinishStart, plan.StartStart, plan.FinishFinish, plan.StartFinish)
}

func (m maker) addResource() {
	r := plan.Resource{ID: fmt.Sprint("R", len(m.Resources)+1), Kind: oneOf(m, plan.Renewable, plan.Renewable, plan.Renewable, plan.Batch, plan.Budget)}
	if r.Kind != plan.Renewable || m.oneIn(2) {
		r.Capacity = new(m.rng.Between(2, 4))
	}
	if r.Kind != plan.Budget && m.oneIn(4) {
		from := m.instant()
		r.Closed = []plan.Span{{From: from, To: from + m.rng.Between(1, 2)}}
	}
	if r.Kind != plan.Budget && m.oneIn(6) {
		pause := time.Duration(m.rng.Between(2, 4)) * time.Hour
		r.Shifts = []plan.Shift{{First: time.Monday, Last: time.Friday, To: pause}, {First: time.Monday, Last: time.Friday, From: pause + time.Hour, To: 20 * time.Hour}}
	}
	if (r.Kind == plan.Batch || r.Capacity == nil) && m.oneIn(2) {
		m.addSetups(&r)
	}
	m.Resources = append(m.Resources, r)
}

func (m maker) addSetups(r *plan.Resource) {
	sides := []string{"a", "b", "c", plan.AnyFamily}
	for _, from := range sides {
		for _, to := range sides {
			if m.oneIn(3) {
				r.Setups = append(r.Setups, plan.Setup{From: from, To: to, Time: oneOf[int64](m, 0, 1, 1, 2, 5)})
			}
		}
	}
	if len(r.Setups) > 0 && m.oneIn(2) {
		r.Initial = new(oneOf(m, families[1:]...))
	}
}

func (m maker) addJob(tasks int) {
	job := plan.Job{ID: fmt.Sprint("J", len(m.Jobs)+1), Order: oneOf(m, plan.Listed, plan.Listed, plan.AnyOrder, plan.ByLinks)}
	if m.oneIn(5) {
		job.ID = ""
	}
	for range tasks {
		m.addTask(job.ID)
	}
	if m.oneIn(6) {
		job.Release = m.rng.Between(1, 3)
	}
	if m.oneIn(8) {
		job.Deadline = new(m.rng.Between(m.horizon/2, m.horizon))
	}
	if m.oneIn(2) {
		job.Due, job.Early, job.Late = new(m.instant()), oneOf(m, 0, 1, 2.5), new(oneOf(m, 1.0, 3))
	}
	if m.oneIn(6) {
		job.Flow = new(oneOf(m, 0.5, 2))
	}
	if m.oneIn(4) {
		job.Skip = new(float64(m.rng.Intn(12)))
	}
	if job.ID != "" {
		m.Jobs = append(m.Jobs, job)
	}
}

func (m maker) addTask(job string) {
	task := plan.Task{ID: fmt.Sprint("t", len(m.Tasks)+1), Job: job, Family: oneOf(m, families...), Pause: m.oneIn(3)}
	if len(m.Tasks) > 0 && m.oneIn(3) {
		task.Family = m.task().Family
	}
	for range oneOf(m, 1, 1, 1, 2) {
		task.Modes = append(task.Modes, m.mode())
	}
	if m.oneIn(8) {
		task.Release = m.rng.Between(1, 3)
	}
	if m.oneIn(10) {
		task.Deadline = new(m.rng.Between(m.horizon/2, m.horizon))
	}
	if len(m.Tasks) > 0 && m.oneIn(10) {
		task.After = []string{m.task().ID}
	}
	m.Tasks = append(m.Tasks, task)
}

func (m maker) mode() plan.Mode {
	mode := plan.Mode{Duration: plan.Exactly(oneOf[int64](m, 0, 1, 1, 1, 2, 2, 2, 3))}
	if m.oneIn(6) {
		mode.Duration.Max += m.rng.Between(1, 2)
	}
	if m.oneIn(8) {
		mode.Cost = new(float64(m.rng.Intn(5)))
	}
	for _, r := range m.Resources {
		amount := plan.Exactly(m.rng.Between(1, (r.Limit()+1)/2))
		if m.oneIn(8) {
			amount = plan.Range{Min: amount.Min - 1, Max: amount.Min + 1}
		}
		if !m.oneIn(3) {
			mode.Uses = append(mode.Uses, plan.Use{Resource: r.ID, Amount: amount})
		}
	}
	return mode
}

func (m maker) addLink() {
	link := plan.Link{From: m.task().ID, To: m.task().ID, Type: m.linkType(), Min: m.rng.Between(-3, 2)}
	if m.oneIn(2) {
		link.Max = new(link.Min + m.rng.Between(0, 3))
	}
	if link.From != link.To {
		m.Links = append(m.Links, link)
	}
}

func (m maker) addPin() {
	task, from := m.task(), m.rng.Between(0, m.horizon-2)
	window := &plan.Range{Min: from, Max: from + oneOf[int64](m, 0, 1, 3)}
	pin := oneOf(m, plan.Pin{Start: window}, plan.Pin{End: window})
	switch {
	case task.Job != "" && m.oneIn(6):
		pin = plan.Pin{Job: task.Job, Present: new(m.Jobs[len(m.Jobs)-1].ID != task.Job || m.Jobs[len(m.Jobs)-1].Skip == nil)}
	case task.Job != "" && m.oneIn(2):
		pin.Job = task.Job
	case m.oneIn(4):
		pin = plan.Pin{Task: task.ID, Mode: 1 + m.rng.Intn(len(task.Modes))}
	default:
		pin.Task = task.ID
	}
	m.Pins = append(m.Pins, pin)
}
