package project

import "slices"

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

// within reports whether the starts differ by at most a radius in all, and how many it compared.
func (m *member) within(other *member, radius float64) (bool, int) {
	const atOnce = 16
	a, b := m.keys[backward], other.keys[backward]
	for from := 0; from < len(a); from += atOnce {
		var sum int64
		for t := from; t < min(len(a), from+atOnce); t++ {
			sum += max(a[t]-b[t], b[t]-a[t])
		}
		if radius -= float64(sum); radius < 0 {
			return false, from + atOnce
		}
	}
	return true, len(a)
}

// A population is good schedules that differ from each other, the best first.
type population struct {
	members []*member // its capacity holds the spare ones
	size    int
}

func newPopulation(most, tasks int) population {
	members := make([]*member, most)
	for i := range members {
		members[i] = newMember(tasks)
	}
	return population{members: members[:0]}
}

func (p *population) full() bool { return len(p.members) >= p.size }

// admit copies a child over the best member within a radius if there is one, or else over the worst,
// unless that member is better. It returns its work.
func (p *population) admit(child *member, radius float64) (work int64) {
	place := len(p.members)
	if p.full() {
		if place--; p.members[place].value < child.value {
			return 0
		}
	}
	for i, m := range p.members {
		near, compared := child.within(m, radius)
		if work += 10 + int64(compared); near {
			if m.value < child.value {
				return work
			}
			place = i
			break
		}
	}
	p.members = p.members[:max(len(p.members), place+1)]
	m := p.members[place]
	m.copyFrom(child)
	rank := slices.IndexFunc(p.members, func(other *member) bool { return other.value >= m.value })
	copy(p.members[rank+1:], p.members[rank:place])
	p.members[rank] = m
	return work + int64(len(m.option))
}
