package layout

import (
	"strconv"

	"example.com/swale/solver/plan"
)

// A step is a machine, from 0, and the time that a task takes on it.
type step struct {
	machine  int
	duration plan.Time
}

// A shop builds a plan with machines M1, M2…, jobs J1, J2… and tasks J1.1, J1.2….
type shop struct{ plan.Plan }

func newShop(machines int) *shop {
	b := &shop{}
	b.Resources = make([]plan.Resource, machines)
	for m := range b.Resources {
		b.Resources[m].ID = numbered("M", m+1)
	}
	return b
}

func numbered(prefix string, n int) string { return prefix + strconv.Itoa(n) }

// addJob adds a job whose tasks have one mode each.
func (b *shop) addJob(job plan.Job, route []step) {
	b.openJob(job)
	modes := b.modes(route)
	for i := range modes {
		b.addTask(i, modes[i:i+1:i+1])
	}
}

func (b *shop) openJob(job plan.Job) {
	job.ID = numbered("J", len(b.Jobs)+1)
	b.Jobs = append(b.Jobs, job)
}

func (b *shop) addTask(position int, modes []plan.Mode) *plan.Task {
	job := b.Jobs[len(b.Jobs)-1].ID
	b.Tasks = append(b.Tasks, plan.Task{ID: job + "." + strconv.Itoa(position+1), Job: job, Modes: modes})
	return &b.Tasks[len(b.Tasks)-1]
}

func (b *shop) modes(steps []step) []plan.Mode {
	modes, uses := make([]plan.Mode, len(steps)), make([]plan.Use, len(steps))
	for i, step := range steps {
		uses[i] = plan.Use{Resource: b.Resources[step.machine].ID, Amount: plan.Exactly(1)}
		modes[i] = plan.Mode{Duration: plan.Exactly(step.duration), Uses: uses[i : i+1 : i+1]}
	}
	return modes
}

func (b *shop) alone() []instance { return []instance{{plan: &b.Plan}} }

// size reads the numbers of jobs and machines. With full, each job has a task on each machine.
func (s *scanner) size(full bool) (jobs, machines int) {
	s.reading("the header", 0)
	jobs, machines = s.count("the number of jobs", 1, plan.MaxTasks), s.count("the number of machines", 1, plan.MaxTasks)
	if full {
		s.claim(jobs, machines)
	}
	if machines > max(1000, len(s.text)) {
		s.fail("the file is too short for %d machines", machines)
	}
	if !s.ok() {
		return 1, 1
	}
	return jobs, machines
}

// step reads a machine, counted from first, and a duration.
func (s *scanner) step(first, machines int) step {
	return step{s.count("a machine", first, first+machines-1) - first, s.duration()}
}

func (s *scanner) steps(n, first, machines int) []step {
	return series(s, n, func(int) step { return s.step(first, machines) })
}

// eachJob reads the rows of n jobs.
func (s *scanner) eachJob(n int, read func()) {
	for j := 0; j < n && s.ok(); j++ {
		s.reading("job", j+1)
		read()
	}
}
