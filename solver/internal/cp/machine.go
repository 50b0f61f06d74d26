package cp

import (
	"math/bits"

	"example.com/swale/solver/internal/model"
)

// A machine orders the tasks that take over half of a resource, and so run one
// at a time, by overload, detectable precedences and edge finding (Vilím, 2004).
type machine struct {
	*resource
	items []item
	tree  thetaTree
	// The rankings of each direction of time.
	byStartMin, byStartMax, byEndMin, byEndMax [2]ranking
}

// An item is a task as one direction of time sees it.
type item struct {
	start                              view
	leaf                               int32
	startMin, startMax, endMin, endMax int64
	length                             int64
	inTree                             bool
}

func (m *machine) propagate(s *space) bool {
	for direction := range 2 {
		if !m.gather(s, direction == 1) {
			return true
		}
		if m.overlong(s) {
			return false
		}
		m.rank(s, direction)
		if !m.findEdges(s, direction) || !m.detectPrecedences(s, direction) {
			return false
		}
	}
	return true
}

// gather lists the items, and reports whether they are tight enough to tell anything.
func (m *machine) gather(s *space, backwards bool) bool {
	s.work += 20 * int64(len(m.claims))
	m.items = m.items[:0]
	work, lastReady, firstDue := int64(0), -model.Never, model.Never
	for i := range m.claims {
		c := &m.claims[i]
		if s.takes(c) <= m.Capacity/2 {
			continue
		}
		start, end := c.start, c.end
		if backwards {
			start, end = end.neg(), start.neg()
		}
		m.items = append(m.items, item{
			start: start, startMin: s.min(start), startMax: s.max(start),
			endMin: s.min(end), endMax: s.max(end), length: s.min(c.length),
		})
		work = min(model.Never, work+s.min(c.length))
		lastReady, firstDue = max(lastReady, s.min(end)), min(firstDue, s.max(start))
	}
	return len(m.items) > 1 && lastReady+work > firstDue
}

// overlong reports work beyond the horizon, whose sums in the tree could overflow.
func (m *machine) overlong(s *space) bool {
	left := s.m.Horizon
	for i := 0; i < len(m.items) && left >= 0; i++ {
		left -= m.items[i].length
	}
	return left < 0
}

func (m *machine) rank(s *space, d int) {
	if n := len(m.items); len(m.byStartMin[d]) != n {
		for _, r := range [...]*ranking{&m.byStartMin[d], &m.byStartMax[d], &m.byEndMin[d], &m.byEndMax[d]} {
			*r = (*r)[:0]
			for i := range int32(n) {
				*r = append(*r, ranked{item: i})
			}
		}
	}
	startMin, startMax, endMin, endMax := m.byStartMin[d], m.byStartMax[d], m.byEndMin[d], m.byEndMax[d]
	for i := range m.items {
		startMin[i].key, startMax[i].key = m.items[startMin[i].item].startMin, m.items[startMax[i].item].startMax
		endMin[i].key, endMax[i].key = m.items[endMin[i].item].endMin, m.items[endMax[i].item].endMax
	}
	s.work += startMin.sort() + startMax.sort() + endMin.sort() + endMax.sort()
	s.work += int64(len(m.items) * (30 + 12*bits.Len(uint(len(m.items)))))
	for leaf, r := range startMin {
		m.items[r.item].leaf = int32(leaf)
	}
}

// findEdges puts a task after a set when the set could not otherwise end in time.
func (m *machine) findEdges(s *space, d int) bool {
	tree := &m.tree
	tree.reset(len(m.items))
	for _, it := range m.items {
		tree.nodes[tree.leaves+int(it.leaf)] = workLeaf(it.startMin, it.length)
	}
	for i := tree.leaves - 1; i > 0; i-- {
		tree.combine(i)
	}
	for i := len(m.items) - 1; i >= 0; i-- {
		last := &m.items[m.byEndMax[d][i].item]
		if tree.end() > last.endMax {
			return false
		}
		for tree.nodes[1].greyEnd > last.endMax {
			leaf := tree.greyLeaf()
			if !s.raise(m.items[m.byStartMin[d][leaf].item].start, tree.end()) {
				return false
			}
			tree.setGrey(leaf, emptyLeaf)
		}
		tree.setGrey(last.leaf, thetaNode{end: emptyLeaf.end, greyWork: last.length, greyEnd: last.startMin + last.length})
	}
	return true
}

// detectPrecedences puts a task after all that must start before it can end.
func (m *machine) detectPrecedences(s *space, d int) bool {
	m.tree.reset(len(m.items))
	waiting := m.byStartMax[d]
	for _, r := range m.byEndMin[d] {
		for ; len(waiting) > 0 && waiting[0].key < r.key; waiting = waiting[1:] {
			before := &m.items[waiting[0].item]
			before.inTree = true
			m.tree.set(before.leaf, workLeaf(before.startMin, before.length))
		}
		it := &m.items[r.item]
		if m.tree.end() <= it.startMin {
			continue
		}
		if it.inTree {
			m.tree.set(it.leaf, emptyLeaf)
		}
		if !s.raise(it.start, m.tree.end()) {
			return false
		}
		if it.inTree {
			m.tree.set(it.leaf, workLeaf(it.startMin, it.length))
		}
	}
	return true
}
