package project

import (
	"math"
	"slices"
)

// A member is one set of options, scheduled in both directions.
type member struct {
	keys   [2][]int64 // for each direction, the starts in the schedule that was made in the other
	option []int32
	value  int64
}

func newMember(tasks int) *member {
	return &member{keys: [2][]int64{make([]int64, tasks), make([]int64, tasks)}, option: make([]int32, tasks)}
}

func (m *member) copyFrom(other *member) {
	copy(m.keys[forward], other.keys[forward])
	copy(m.keys[backward], other.keys[backward])
	copy(m.option, other.option)
	m.value = other.value
}

// distance sums the differences in starts until they pass a limit.
func (m *member) distance(other *member, limit float64) (total float64) {
	const atOnce = 16
	a, b := m.keys[backward], other.keys[backward]
	for from := 0; from < len(a); from += atOnce {
		var sum int64
		for t := from; t < min(len(a), from+atOnce); t++ {
			sum += max(a[t]-b[t], b[t]-a[t])
		}
		total += float64(sum)
		if total > limit {
			break
		}
	}
	return total
}

// A population is good schedules that differ from each other, the best first.
type population struct {
	members []*member // its capacity holds the spare ones
	size    int
	spread  float64 // the mean distance between members when it first was full
}

func newPopulation(most, tasks int) population {
	members := make([]*member, most)
	for i := range members {
		members[i] = newMember(tasks)
	}
	return population{members: members[:0]}
}

func (p *population) full() bool { return len(p.members) >= p.size }

// admit adds a child while there is room. After that the child replaces the best member within a share
// of the spread, or else the worst, unless that member is better.
func (p *population) admit(child *member, share float64) {
	place := len(p.members)
	if !p.full() {
		if place > 0 {
			distance := child.distance(p.members[place/2], math.Inf(1))
			p.spread += distance / float64(p.size-1)
		}
		p.members = p.members[:place+1]
		p.put(place, child)
		return
	}
	place--
	if p.members[place].value < child.value {
		return
	}
	radius := share * p.spread
	for i, m := range p.members {
		distance := child.distance(m, radius)
		if distance <= radius {
			if m.value < child.value {
				return
			}
			place = i
			break
		}
	}
	p.put(place, child)
}

// put copies a child over a member that is no better, and moves it up to its rank.
func (p *population) put(place int, child *member) {
	m := p.members[place]
	m.copyFrom(child)
	rank := slices.IndexFunc(p.members, func(other *member) bool { return other.value >= m.value })
	copy(p.members[rank+1:], p.members[rank:place])
	p.members[rank] = m
}
