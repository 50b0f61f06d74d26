package plan

// An Index is a valid plan with its ids turned into positions.
// Neither it nor its plan may change afterwards, so goroutines can share it.
type Index struct {
	Plan *Plan

	resources, jobs, tasks map[string]int
	groups, stocks         map[string]int
	members                [][]int
	jobOf                  []int
	tasksOf                [][]int
	setups                 []map[[2]string]int // by resource, and by families: a position in its Setups
}

// Index validates the plan and indexes it. The error is an *InvalidError.
// A plan whose rules cannot all hold is still valid: that is for the solver to prove.
func (p *Plan) Index() (*Index, error) {
	if err := p.validateSize(); err != nil {
		return nil, err
	}
	ix := &Index{
		Plan:      p,
		resources: positions(p.Resources, func(r *Resource) string { return r.ID }),
		jobs:      positions(p.Jobs, func(j *Job) string { return j.ID }),
		tasks:     positions(p.Tasks, func(t *Task) string { return t.ID }),
		groups:    positions(p.Groups, idOf[Group]),
		stocks:    positions(p.Stocks, idOf[Stock]),
		setups:    make([]map[[2]string]int, len(p.Resources)),
	}
	ix.groupTasks()
	if err := ix.validate(); err != nil {
		return nil, err
	}
	ix.findMembers()
	for r := range p.Resources {
		if setups := p.Resources[r].Setups; len(setups) > 0 {
			ix.setups[r] = make(map[[2]string]int, len(setups))
			for i, s := range setups {
				ix.setups[r][[2]string{s.From, s.To}] = i
			}
		}
	}
	return ix, nil
}

// groupTasks fills jobOf and tasksOf, the latter from one allocation.
func (ix *Index) groupTasks() {
	tasks := ix.Plan.Tasks
	ix.jobOf, ix.tasksOf = make([]int, len(tasks)), make([][]int, len(ix.Plan.Jobs))
	sizes := make([]int, len(ix.Plan.Jobs))
	job, last := -1, ""
	for t := range tasks {
		if id := tasks[t].Job; id == "" {
			job, last = -1, ""
		} else if id != last {
			job, last = ix.Job(id), id
		}
		ix.jobOf[t] = job
		if job >= 0 {
			sizes[job]++
		}
	}
	room := make([]int, len(tasks))
	for j, size := range sizes {
		ix.tasksOf[j], room = room[:0:size], room[size:]
	}
	for t, j := range ix.jobOf {
		if j >= 0 {
			ix.tasksOf[j] = append(ix.tasksOf[j], t)
		}
	}
}

// Resource returns the position of a resource in the plan, or -1.
func (ix *Index) Resource(id string) int { return find(ix.resources, id) }

// Job returns the position of a job in the plan, or -1.
func (ix *Index) Job(id string) int { return find(ix.jobs, id) }

// Task returns the position of a task in the plan, or -1.
func (ix *Index) Task(id string) int { return find(ix.tasks, id) }

// JobOf returns the position of a task's job, or -1.
func (ix *Index) JobOf(task int) int { return ix.jobOf[task] }

// TasksOf returns the positions of a job's tasks, in the plan's order.
func (ix *Index) TasksOf(job int) []int { return ix.tasksOf[job] }

// Setup returns the open time that a resource needs between two families.
func (ix *Index) Setup(resource int, from, to string) Time {
	return ix.SetupRule(resource, from, to).Time
}

// SetupRule returns the one of a resource's setups that applies between two families, or the zero Setup.
func (ix *Index) SetupRule(resource int, from, to string) Setup {
	keys := [][2]string{{from, to}, {from, AnyFamily}, {AnyFamily, to}, {AnyFamily, AnyFamily}}
	if from == to {
		keys = keys[:1]
	}
	for _, key := range keys {
		if i, ok := ix.setups[resource][key]; ok {
			return ix.Plan.Resources[resource].Setups[i]
		}
	}
	return Setup{}
}

// positions keeps the first of equal ids, so that validation can blame the second.
func positions[T any](items []T, id func(*T) string) map[string]int {
	found := make(map[string]int, len(items))
	for i := len(items) - 1; i >= 0; i-- {
		found[id(&items[i])] = i
	}
	return found
}

func find(positions map[string]int, id string) int {
	if i, ok := positions[id]; ok {
		return i
	}
	return -1
}
