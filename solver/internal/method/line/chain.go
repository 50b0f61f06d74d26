package line

import "slices"

// A chain arranges a wing without landscapes. It holds only the tasks that are there. A newcomer
// starts next to the common time, and passes one after another for as long as that lowers the cost.
type chain struct {
	loads []load  // by task
	tasks []int32 // from the nearest
	here  []load  // parallel to tasks
	kept  []int32
}

func newChain(loads []load) *chain {
	n := len(loads)
	return &chain{loads: loads, tasks: make([]int32, 0, n), here: make([]load, 0, n), kept: make([]int32, 0, n)}
}

// walk returns how many tasks one should pass, and their load.
func (c *chain) walk(t int32) (place int, passed load) {
	own := c.loads[t]
	for place, other := range c.here {
		if float64(other.length*own.slope) >= float64(own.length*other.slope) {
			return place, passed
		}
		passed = load{passed.length + other.length, passed.slope + other.slope}
	}
	return len(c.here), passed
}

func (c *chain) add(t int32, sign float64) {
	if sign > 0 {
		place, _ := c.walk(t)
		c.tasks, c.here = slices.Insert(c.tasks, place, t), slices.Insert(c.here, place, c.loads[t])
	} else {
		place := slices.Index(c.tasks, t)
		c.tasks, c.here = slices.Delete(c.tasks, place, place+1), slices.Delete(c.here, place, place+1)
	}
}

// nearer may stop short of a task that is here, but only by others with which it costs the same in either order.
func (c *chain) nearer(t int32) load {
	_, passed := c.walk(t)
	return passed
}

func (c *chain) effort() int64 { return 30 + int64(len(c.loads))/4 }

func (c *chain) keep() { c.kept = append(c.kept[:0], c.tasks...) }

func (c *chain) order() []int32 { return c.kept }
