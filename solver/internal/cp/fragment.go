package cp

import (
	"slices"

	"example.com/swale/solver/internal/model"
)

// A fragment is the set of tasks that a move may reschedule.
type fragment struct {
	tasks []int32
	has   []bool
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
}{
	{"time window", (*Completer).relaxWindow},
	{"random tasks", (*Completer).relaxAtRandom},
	{"linked tasks", (*Completer).relaxLinked},
	{"one resource", (*Completer).relaxResource},
	{"tasks in the way", (*Completer).relaxTouching},
	{"fresh start", (*Completer).relaxAfresh},
}

func (c *Completer) relax(choose func(c *Completer, seed int32, size int), share float64) {
	n := len(c.m.Tasks)
	if c.byStart == nil {
		c.byStart, c.free.has = NewRanking(n), make([]bool, n)
	}
	for i := range c.byStart {
		c.byStart[i].Key = c.current.Start[c.byStart[i].Item]
	}
	c.byStart.Sort()
	c.free.tasks = c.free.tasks[:0]
	clear(c.free.has)
	size := min(n, max(2, int(share*float64(n))))
	choose(c, c.mostToGain(), size)
	c.relaxAbsent()
}

func (c *Completer) anyTask() int32 { return int32(c.tree.rng.Intn(len(c.m.Tasks))) }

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
	amounts := c.tree.Tasks[seed].amounts
	if len(amounts) == 0 {
		c.relaxWindow(seed, size)
		return
	}
	r := amounts[c.tree.rng.Intn(len(amounts))].resource
	users := c.kept.users[:0]
	for _, next := range c.byStart {
		if c.tree.Tasks[next.Item].AmountOf(r) != NoView {
			users = append(users, next)
		}
	}
	for _, user := range c.around(users, seed, size) {
		c.free.add(user.Item)
	}
	c.kept.users = users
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
