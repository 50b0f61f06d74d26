package project

import "example.com/swale/solver/internal/model"

// lookBack is how many steps before the last task's start the next may go. It keeps a pass over
// a large plan linear, and loses little because tasks come in about the order of their starts.
const lookBack = 256

// A profile is what is free of the pools over time, as steps. Each task adds at most two.
type profile struct {
	masks []uint64   // the guard bits
	times []int64    // when each step starts; the last is Never
	free  [][]uint64 // for each word and step
	steps int        // without the last
	floor int        // the first step that is still offered
}

func newProfile(p *project) *profile {
	room := 2*len(p.Tasks) + 2
	f := &profile{masks: p.guards, times: make([]int64, room)}
	for range p.guards {
		f.free = append(f.free, make([]uint64, room))
	}
	return f
}

func (f *profile) reset(capacity []uint64) {
	f.times[0], f.times[1], f.steps, f.floor = 0, model.Never, 1, 0
	for word, all := range capacity {
		f.free[word][0] = all
	}
}

// fit returns the earliest start from ready on, and the steps [first, last) that the task would touch.
func (f *profile) fit(w *way, ready int64) (start int64, first, last int) {
	times := f.times[:f.steps+1]
	start, first = max(ready, times[f.floor]), f.floor
	for size := f.steps - first; size > 1; size -= size / 2 {
		first += size / 2 &^ int((start-times[first+size/2])>>63)
	}
	for i, agreed := 0, 0; agreed < len(w.needs); i++ {
		if i == len(w.needs) {
			i = 0
		}
		n := w.needs[i]
		free, guards, before := f.free[n.word], f.masks[n.word], first
		for last = first; times[last] < start+w.length; last++ {
			if (free[last]-n.amounts)&guards != guards {
				// The last step has nothing booked, so this stops.
				for last++; (free[last]-n.amounts)&guards != guards; {
					last++
				}
				start, first = times[last], last
			}
		}
		agreed++
		if first != before {
			agreed = 1
		}
	}
	return start, first, last
}

// take books what fit has just found.
func (f *profile) take(w *way, start int64, first, last int) {
	if end := start + w.length; f.times[last] > end {
		f.split(last, end)
	}
	if f.times[first] < start {
		first, last = first+1, last+1
		f.split(first, start)
	}
	for _, n := range w.needs {
		free := f.free[n.word][first:last]
		for i := range free {
			free[i] -= n.amounts
		}
	}
	f.floor = max(f.floor, first-lookBack)
}

// split makes step i start at a time within the step before.
func (f *profile) split(i int, time int64) {
	copy(f.times[i+1:], f.times[i:f.steps+1])
	for _, free := range f.free {
		copy(free[i:], free[i-1:f.steps])
	}
	f.times[i] = time
	f.steps++
}
