package project

import (
	"math/bits"
	"slices"

	"example.com/swale/solver/internal/method/makespan"
	"example.com/swale/solver/internal/model"
)

// mostWords limits the room that one step of a profile takes.
const mostWords = 32

// The directions of time. Going backward, an instant counts from the end of the schedule.
const (
	forward  = 0
	backward = 1
)

// A project is what never changes in a search.
//
// The amounts of all pools are packed into a few words, each under a guard bit. Taking
// too much of one clears its guard, so one subtraction tests them all.
type project struct {
	*makespan.Network
	capacity, guards []uint64
	ways             [][]way // for each task and option
	flexible         []int32 // tasks with several options
	waits            [2][][]wait
	sorted           [2][]int32 // orders in which every wait is for an earlier task
	overlaps         bool       // some link lets a task start before the other has ended
}

// A way is an option in the form that is quickest to place.
type way struct {
	length int64
	needs  []need
	spends []model.Use // on budgets
}

// A need is one word of packed amounts.
type need struct {
	word    int
	amounts uint64
}

// A wait is a link as the later task sees it.
type wait struct {
	lag              int64
	task             int32
	fromStart, toEnd bool
}

// Supports leaves out setups, since pools have no order.
const Supports = makespan.Supports &^ model.SetupTimes

// Suits reports whether the plan's cost is its makespan, and its resources are
// machines, pools and budgets without setups.
func Suits(m *model.Model) bool { return newProject(m) != nil }

func newProject(m *model.Model) *project {
	if !m.HasOnly(Supports) {
		return nil
	}
	p := &project{Network: makespan.Of(m), capacity: []uint64{0}, guards: []uint64{0}}
	if p.Network == nil {
		return nil
	}
	offsets := p.pack()
	if len(p.guards) > mostWords {
		return nil
	}
	p.addWays(offsets)
	p.addWaits()
	return p
}

// pack returns the bit at which each pool's amount starts.
func (p *project) pack() []int {
	offsets, used := make([]int, len(p.Resources)), 0
	for r, resource := range p.Resources {
		if resource.Kind == model.Budget || len(resource.Users) == 0 {
			continue
		}
		width := bits.Len64(uint64(resource.Capacity))
		if used+width >= 64 {
			p.capacity, p.guards, used = append(p.capacity, 0), append(p.guards, 0), 0
		}
		word := len(p.guards) - 1
		p.guards[word] |= 1 << (used + width)
		p.capacity[word] |= 1<<(used+width) | uint64(resource.Capacity)<<used
		offsets[r] = 64*word + used
		used += width + 1
	}
	return offsets
}

func (p *project) addWays(offsets []int) {
	p.ways = make([][]way, len(p.Tasks))
	for t, options := range p.Options {
		p.ways[t] = make([]way, len(options))
		for k, o := range options {
			w := &p.ways[t][k]
			w.length = o.Length
			for _, use := range o.Uses {
				if p.Resources[use.Resource].Kind == model.Budget {
					w.spends = append(w.spends, use)
				} else if o.Length > 0 {
					w.add(offsets[use.Resource], use.Min)
				}
			}
		}
		if len(options) > 1 {
			p.flexible = append(p.flexible, int32(t))
		}
	}
}

func (w *way) add(offset int, amount int64) {
	i := slices.IndexFunc(w.needs, func(n need) bool { return n.word == offset/64 })
	if i < 0 {
		i, w.needs = len(w.needs), append(w.needs, need{word: offset / 64})
	}
	w.needs[i].amounts |= uint64(amount) << (offset % 64)
}

func (p *project) addWaits() {
	p.waits = [2][][]wait{make([][]wait, len(p.Tasks)), make([][]wait, len(p.Tasks))}
	for _, l := range p.Links {
		p.waits[forward][l.To] = append(p.waits[forward][l.To], wait{l.Min, l.From, !l.FromEnd, l.ToEnd})
		p.waits[backward][l.From] = append(p.waits[backward][l.From], wait{l.Min, l.To, l.ToEnd, !l.FromEnd})
		p.overlaps = p.overlaps || !l.FromEnd || l.ToEnd || l.Min < 0
	}
	p.sorted = [2][]int32{p.Order, slices.Clone(p.Order)}
	slices.Reverse(p.sorted[backward])
}
