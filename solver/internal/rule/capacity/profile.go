package capacity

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
		seen++
		if seen > patience {
			i = max(i, len(steps)-3-patience)
		}
		start = steps[i+1].from
		end = min(start+length, model.Never)
	}
	return start
}

// Tail returns the time after which the level changes only so many times.
func (p *Profile) Tail(changes int) int64 { return p.steps[max(0, len(p.steps)-2-changes)].from }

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

// FirstAbove returns the first instant in [from, to) with a level above most, or to.
func (p *Profile) FirstAbove(from, to, most int64) int64 {
	for i := p.find(from); p.steps[i].from < to; i++ {
		if p.steps[i].level > most {
			return max(from, p.steps[i].from)
		}
	}
	return to
}

// Excerpt makes p the same as another profile over [from, to). Outside that, its levels mean nothing.
func (p *Profile) Excerpt(other *Profile, from, to int64) {
	first := other.find(from)
	last := first
	for other.steps[last].from < to {
		last++
	}
	p.steps, p.near = append(append(p.steps[:0], other.steps[first:last]...), step{from: 2 * model.Never}), 0
	p.steps[0].from = -model.Never
}

// Len returns the number of steps.
func (p *Profile) Len() int { return len(p.steps) }

// A Spot is a stretch of time, and the highest level in it.
type Spot struct{ Start, End, Peak int64 }

// Spots appends the starts in [first, last] at which a length lies snugly: it starts
// where the level falls, ends where it rises, or can go no farther. Any other start has
// a peak as high as one of these. Those whose peak is above most are left out.
func (p *Profile) Spots(spots []Spot, first, last, length, most int64) []Spot {
	steps := p.steps
	head := p.find(first)
	tail, top := head, head // the last step under the length, and the last of the highest
	for start, snug := first, true; ; {
		for ; steps[tail+1].from < start+length; tail++ {
			if steps[tail+1].level >= steps[top].level {
				top = tail + 1
			}
		}
		if top < head {
			top = head
			for i := head + 1; i <= tail; i++ {
				if steps[i].level >= steps[top].level {
					top = i
				}
			}
		}
		peak := steps[top].level
		if peak <= most && (snug || start == last || steps[tail+1].from == start+length && steps[tail+1].level > peak) {
			spots = append(spots, Spot{start, start + length, peak})
		}
		if start == last {
			return spots
		}
		// The peak holds until its step is left behind, or a higher one is reached.
		next, higher := min(last, steps[top+1].from), tail+1
		for ; steps[higher].from < next+length; higher++ {
			if steps[higher].level > peak {
				next = max(start+1, steps[higher].from-length)
				break
			}
		}
		for start = next; steps[head+1].from <= start; {
			head++
		}
		snug = head > top
	}
}
