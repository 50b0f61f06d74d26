package capacity

import (
	"example.com/swale/solver/internal/cp"
	"example.com/swale/solver/internal/model"
)

// A machine orders the tasks that take over half of a resource, and so run one
// at a time, by overload, detectable precedences and edge finding (Vilím, 2004).
type machine struct {
	*cp.Resource
	items []item
	tree  thetaTree
	// The rankings of each direction of time.
	byStartMin, byStartMax, byEndMin, byEndMax [2]cp.Ranking
}

// An item is a task as one direction of time sees it.
type item struct {
	start                              cp.View
	leaf                               int32
	startMin, startMax, endMin, endMax int64
	length                             int64
	inTree                             bool
}

func (m *machine) Propagate(s *cp.Space) bool {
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
func (m *machine) gather(s *cp.Space, backwards bool) bool {
	m.items = m.items[:0]
	work, lastReady, firstDue := int64(0), -model.Never, model.Never
	for i := range m.Claims {
		c := &m.Claims[i]
		if s.Takes(c) <= m.Capacity/2 {
			continue
		}
		start, end := c.Start, c.End
		if backwards {
			start, end = end.Neg(), start.Neg()
		}
		m.items = append(m.items, item{
			start: start, startMin: s.Min(start), startMax: s.Max(start),
			endMin: s.Min(end), endMax: s.Max(end), length: s.Min(c.Length),
		})
		work = min(model.Never, work+s.Min(c.Length))
		lastReady, firstDue = max(lastReady, s.Min(end)), min(firstDue, s.Max(start))
	}
	return len(m.items) > 1 && lastReady+work > firstDue
}

// overlong reports work beyond the horizon, whose sums in the tree could overflow.
func (m *machine) overlong(s *cp.Space) bool {
	left := s.Model.Horizon
	for i := 0; i < len(m.items) && left >= 0; i++ {
		left -= m.items[i].length
	}
	return left < 0
}

func (m *machine) rank(s *cp.Space, d int) {
	if n := len(m.items); len(m.byStartMin[d]) != n {
		for _, r := range [...]*cp.Ranking{&m.byStartMin[d], &m.byStartMax[d], &m.byEndMin[d], &m.byEndMax[d]} {
			*r = (*r)[:0]
			for i := range int32(n) {
				*r = append(*r, cp.Ranked{Item: i})
			}
		}
	}
	startMin, startMax, endMin, endMax := m.byStartMin[d], m.byStartMax[d], m.byEndMin[d], m.byEndMax[d]
	for i := range m.items {
		startMin[i].Key, startMax[i].Key = m.items[startMin[i].Item].startMin, m.items[startMax[i].Item].startMax
		endMin[i].Key, endMax[i].Key = m.items[endMin[i].Item].endMin, m.items[endMax[i].Item].endMax
	}
	startMin.Sort()
	startMax.Sort()
	endMin.Sort()
	endMax.Sort()
	for leaf, r := range startMin {
		m.items[r.Item].leaf = int32(leaf)
	}
}

// findEdges puts a task after a set when the set could not otherwise end in time.
func (m *machine) findEdges(s *cp.Space, d int) bool {
	tree := &m.tree
	tree.reset(len(m.items))
	for _, it := range m.items {
		tree.nodes[tree.leaves+int(it.leaf)] = workLeaf(it.startMin, it.length)
	}
	for i := tree.leaves - 1; i > 0; i-- {
		tree.combine(i)
	}
	for i := len(m.items) - 1; i >= 0; i-- {
		last := &m.items[m.byEndMax[d][i].Item]
		if tree.end() > last.endMax {
			return false
		}
		for tree.nodes[1].greyEnd > last.endMax {
			leaf := tree.greyLeaf()
			if !s.Raise(m.items[m.byStartMin[d][leaf].Item].start, tree.end()) {
				return false
			}
			tree.setGrey(leaf, emptyLeaf)
		}
		tree.setGrey(last.leaf, thetaNode{end: emptyLeaf.end, greyWork: last.length, greyEnd: last.startMin + last.length})
	}
	return true
}

// detectPrecedences puts a task after all that must start before it can end.
func (m *machine) detectPrecedences(s *cp.Space, d int) bool {
	m.tree.reset(len(m.items))
	waiting := m.byStartMax[d]
	for _, r := range m.byEndMin[d] {
		for ; len(waiting) > 0 && waiting[0].Key < r.Key; waiting = waiting[1:] {
			before := &m.items[waiting[0].Item]
			before.inTree = true
			m.tree.set(before.leaf, workLeaf(before.startMin, before.length))
		}
		it := &m.items[r.Item]
		if m.tree.end() <= it.startMin {
			continue
		}
		if it.inTree {
			m.tree.set(it.leaf, emptyLeaf)
		}
		if !s.Raise(it.start, m.tree.end()) {
			return false
		}
		if it.inTree {
			m.tree.set(it.leaf, workLeaf(it.startMin, it.length))
		}
	}
	return true
}
