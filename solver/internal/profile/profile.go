// Package profile tracks how much of a resource is in use over time.
package profile

import "example.com/swale/solver/internal/model"

// A Profile is a step function. Its size follows the tasks in it, not the horizon.
// Use Reset before anything else.
type Profile struct {
	// Each level holds until the next step. The first starts at -Never, and the last at Never.
	steps []step
	near  int // where the last look-up ended: the next is usually close by
}

type step struct{ from, level int64 }

// Reset empties the profile.
func (p *Profile) Reset() {
	p.steps, p.near = append(p.steps[:0], step{from: -model.Never}, step{from: 2 * model.Never}), 0
}

// CopyFrom makes p the same as another profile.
func (p *Profile) CopyFrom(other *Profile) {
	p.steps, p.near = append(p.steps[:0], other.steps...), other.near
}

// find returns the step that holds t.
func (p *Profile) find(t int64) int {
	steps, i := p.steps, p.near
	for range 8 {
		switch {
		case steps[i].from > t:
			i--
		case steps[i+1].from <= t:
			i++
		default:
			p.near = i
			return i
		}
	}
	lo, hi := 0, len(steps)-1
	for hi-lo > 1 {
		if mid := int(uint(lo+hi) >> 1); steps[mid].from <= t {
			lo = mid
		} else {
			hi = mid
		}
	}
	p.near = lo
	return lo
}

// Add raises the level over [from, to), which must not be empty. A negative amount lowers it.
func (p *Profile) Add(from, to, amount int64) {
	first := p.find(from)
	if p.steps[first].from < from {
		first++
		p.split(first, from)
	}
	last := first
	for ; p.steps[last].from < to; last++ {
		p.steps[last].level += amount
	}
	if p.steps[last].from > to {
		p.split(last, to)
		p.steps[last].level -= amount
	} else {
		p.mergeBack(last)
	}
	p.mergeBack(first)
	p.near = first - 1
}

func (p *Profile) split(at int, from int64) {
	p.steps = append(p.steps, step{})
	copy(p.steps[at+1:], p.steps[at:])
	p.steps[at] = step{from, p.steps[at-1].level}
}

func (p *Profile) mergeBack(at int) {
	if p.steps[at].level == p.steps[at-1].level {
		p.steps = append(p.steps[:at], p.steps[at+1:]...)
	}
}

// Next returns start if the level stays within most over [start, end). Otherwise
// it returns the first later time from which it does so for a length.
//
// After patience steps it skips to the last patience steps, giving up the gaps between.
func (p *Profile) Next(start, end, length, most int64, patience int) int64 {
	steps := p.steps
	for i, seen := p.find(start), 0; steps[i].from < end; i++ {
		if steps[i].level <= most {
			continue
		}
		if seen++; seen > patience {
			i = max(i, len(steps)-3-patience)
		}
		start = steps[i+1].from
		end = min(start+length, model.Never)
	}
	return start
}

// Previous is Next with time reversed: it returns end, or the last earlier end that leaves a length of room.
func (p *Profile) Previous(start, end, length, most int64) int64 {
	steps := p.steps
	for i := p.find(end - 1); i > 0 && steps[i+1].from > start; i-- {
		if steps[i].level > most {
			end = steps[i].from
			start = end - length
		}
	}
	return end
}

// Peak returns the highest level over [from, to).
func (p *Profile) Peak(from, to int64) int64 {
	var peak int64
	for i := p.find(from); p.steps[i].from < to; i++ {
		peak = max(peak, p.steps[i].level)
	}
	return peak
}

// Edges appends the instants in (from, to) at which the level changes, no more than most of them.
func (p *Profile) Edges(edges []int64, from, to int64, most int) []int64 {
	for i := p.find(from) + 1; p.steps[i].from < to && most > 0; i++ {
		edges, most = append(edges, p.steps[i].from), most-1
	}
	return edges
}
