package cp

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// A fragment is the set of tasks that a move may reschedule.
type fragment struct {
	tasks []int32
	has   []bool
	may   []bool // by task: it is in focus
}

func (f *fragment) add(t int32) {
	if !f.has[t] {
		f.has[t], f.tasks = true, append(f.tasks, t)
	}
}

// Each neighbourhood adds about size tasks to the completer's fragment, around a seed.
var neighbourhoods = [...]struct {
	name  string
	relax func(c *Completer, seed int32, size int)
	draws int  // of variables, from which the seed is chosen
	byJob bool // it pays only where jobs have costs of their own
}{
	{"time window", (*Completer).relaxWindow, 3, false},
	{"random tasks", (*Completer).relaxAtRandom, 3, false},
	{"linked tasks", (*Completer).relaxLinked, 3, false},
	{"one machine", (*Completer).relaxResource, 3, false},
	{"tasks in the way", (*Completer).relaxTouching, 3, false},
	{"nearby jobs", (*Completer).relaxJobs, 1, true},
	{"most to gain", (*Completer).relaxJobs, 8, true},
	{"fresh start", (*Completer).relaxAfresh, 3, false},
}

// relax chooses the fragment of the move in hand.
func (c *Completer) relax(size int) {
	n, f := len(c.m.Tasks), &c.free
	if c.byStart == nil {
		c.byStart, f.has, f.may = NewRanking(n), make([]bool, n), make([]bool, n)
	}
	for i := range c.byStart {
		t := c.byStart[i].Item
		c.byStart[i].Key = c.current.Start[t]
		if c.current.Mode[t] == model.None {
			c.byStart[i].Key = c.graph.Of[t].Earliest
		}
		f.has[i], f.may[i] = false, c.focus == nil
	}
	for _, t := range c.focus {
		f.may[t] = true
	}
	c.byStart.Sort()
	f.tasks = f.tasks[:0]
	neighbourhood := &neighbourhoods[c.move.neighbourhood]
	c.chooseSeed(neighbourhood.draws)
	neighbourhood.relax(c, c.move.seed, min(n, max(2, size)))
	c.relaxAbsent()
	for _, t := range f.tasks {
		f.has[t] = f.may[t]
	}
	f.tasks = slices.DeleteFunc(f.tasks, func(t int32) bool { return !f.may[t] })
}

func (c *Completer) anyTask() int32 {
	if len(c.focus) > 0 {
		return c.focus[c.tree.rng.Intn(len(c.focus))]
	}
	return int32(c.tree.rng.Intn(len(c.m.Tasks)))
}

// relaxJobs frees the seed's job, and then whole jobs that run beside its tasks on their resources.
func (c *Completer) relaxJobs(seed int32, size int) {
	c.relaxJobOf(seed, size)
	own := len(c.free.tasks)
	for tries := 0; (len(c.free.tasks) < size || len(c.free.tasks) == own) && tries < 4*size; tries++ {
		t := c.free.tasks[c.tree.rng.Intn(own)]
		near := c.around(c.sharingWith(t), t, 3+tries)
		c.relaxJobOf(near[c.tree.rng.Intn(len(near))].Item, size)
	}
}

// relaxJobOf frees a task's job, or of a long one the part around the task.
func (c *Completer) relaxJobOf(t int32, size int) {
	c.free.add(t)
	if j := c.m.Tasks[t].Job; j != model.None {
		tasks, most := c.m.Jobs[j].Tasks, max(size, mostOfAJob)
		first := max(0, min(len(tasks)-most, slices.Index(tasks, t)-most/2))
		for _, other := range tasks[first:min(len(tasks), first+most)] {
			c.free.add(other)
		}
	}
}

const mostOfAJob = 24

// around returns up to size of some tasks in order of start, with the seed at a random place among them.
func (c *Completer) around(tasks Ranking, seed int32, size int) Ranking {
	size = min(size, len(tasks))
	at := slices.IndexFunc(tasks, func(r Ranked) bool { return r.Item == seed })
	first := max(0, min(len(tasks)-size, at-c.tree.rng.Intn(size)))
	return tasks[first : first+size]
}

func (c *Completer) relaxWindow(seed int32, size int) {
	for _, r := range c.around(c.byStart, seed, size) {
		c.free.add(r.Item)
	}
}

// mostAfresh is how many tasks a fresh start frees, as its work grows with their square.
const mostAfresh = 300

// relaxAfresh frees far more than a search could finish, for one dive. Early on, that gains the most.
func (c *Completer) relaxAfresh(seed int32, _ int) {
	c.relaxWindow(seed, mostAfresh)
	dive := c.tree.diveStyle(false)
	dive.placing, dive.looksAhead = true, c.tree.rng.Coin()
	c.tree.restart(dive)
}

// relaxAtRandom draws from a stretch a few times the size, as tasks far apart seldom help each other.
func (c *Completer) relaxAtRandom(seed int32, size int) {
	near := c.around(c.byStart, seed, size*(2+c.tree.rng.Intn(8)))
	for c.free.add(seed); len(c.free.tasks) < size; {
		c.free.add(near[c.tree.rng.Intn(len(near))].Item)
	}
}

// relaxLinked grows the fragment along links and jobs, as a task that they tie cannot move alone.
func (c *Completer) relaxLinked(seed int32, size int) {
	near := c.around(c.byStart, seed, 4*size)
	c.free.add(seed)
	for next := 0; len(c.free.tasks) < size; next++ {
		for next == len(c.free.tasks) {
			c.free.add(near[c.tree.rng.Intn(len(near))].Item)
		}
		task := &c.m.Tasks[c.free.tasks[next]]
		for _, links := range [...][]int32{task.In, task.Out} {
			for _, l := range links {
				if len(c.free.tasks) < size {
					c.free.add(c.m.Links[l].From)
					c.free.add(c.m.Links[l].To)
				}
			}
		}
	}
}

// relaxResource frees a stretch of the work on one of the seed's resources.
func (c *Completer) relaxResource(seed int32, size int) {
	for _, user := range c.around(c.sharingWith(seed), seed, size) {
		c.free.add(user.Item)
	}
}

// sharingWith returns the tasks that may use one of a task's resources in order of start, or all if it has none.
func (c *Completer) sharingWith(t int32) Ranking {
	amounts := c.tree.Tasks[t].Amounts
	if len(amounts) == 0 {
		return c.byStart
	}
	r, users := amounts[c.tree.rng.Intn(len(amounts))].Resource, c.kept.users[:0]
	for _, next := range c.byStart {
		if c.tree.Tasks[next.Item].AmountOf(r) != NoView {
			users = append(users, next)
		}
	}
	c.kept.users = users
	return users
}

// relaxTouching frees a few tasks that links tie together, with those that run beside them.
func (c *Completer) relaxTouching(seed int32, size int) {
	c.relaxLinked(seed, min(size, 1+c.tree.rng.Intn(1+size/3)))
	c.relaxWindow(c.anyTask(), max(1, size/3))
	for tries, tied := 0, len(c.free.tasks); len(c.free.tasks) < size && tries < 16; tries++ {
		c.relaxWindow(c.free.tasks[c.tree.rng.Intn(tied)], max(2, size/8))
	}
}

// relaxAbsent frees every task of a job that was left out, if one is free.
func (c *Completer) relaxAbsent() {
	for _, t := range c.free.tasks {
		if c.current.Mode[t] == model.None {
			for _, other := range c.m.Jobs[c.m.Tasks[t].Job].Tasks {
				c.free.add(other)
			}
		}
	}
}
