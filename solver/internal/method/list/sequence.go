// Package list searches over a list of all the tasks, with a mode for each.
// The list gives the order on every resource, and a timer turns it into times.
// Moves change the list; simulated annealing decides which to keep.
package list

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
)

// A choice is all that the search decides about a task, apart from its place in the list.
type choice struct {
	work    int64
	aim     int64 // how late timing may draw it: see precedence.Task.Aim
	mode    int32
	absent  bool
	awaited bool // the batch before it waits for it, if it can join
	lifted  bool // an LNS move has taken it off its resources
}

// A sequence is the list, with a log that can take one move back.
//
// Each task also stands in the ring of its main machine. A ring starts and ends
// at a head, numbered after the tasks; the last head is for tasks without a
// machine, and has no ring.
type sequence struct {
	*precedence.Graph
	order   []int32
	pos     []int32 // -1 for a head
	choices []choice
	heights []int64
	rings   []ring
	nowhere int32
	heads   [][]int32   // by task and mode: see headOf
	ways    [][][]int32 // see findWays
	chains  []bool      // by group: see isChain
	midMove bool        // an LNS move is under way
	effort  int64       // work done so far, as in method.Turn

	// lo and hi bound the positions that the move has changed.
	lo, hi  int
	kept    []int32 // order before the move
	moved   []int32 // tasks that may have a new place in a ring
	shifted []int32 // tasks that have passed others in the list, some more than once
	touched []int32 // tasks whose choice or ring neighbours have changed
	flags   []uint8

	choiceLog []choiceChange
	ringLog   []ringChange
	heightLog []heightChange

	carry carrier
}

type ring struct{ head, prev, next int32 }

type (
	choiceChange struct {
		task int32
		was  choice
	}
	ringChange struct {
		task int32
		was  ring
	}
	heightChange struct {
		height int32
		was    int64
	}
)

const (
	isMoved = 1 << iota
	isTouched
)

func newSequence(g *precedence.Graph) *sequence {
	n, all := len(g.Tasks), len(g.Tasks)+len(g.Resources)+1
	s := &sequence{
		Graph: g, order: slices.Clone(g.Order), kept: make([]int32, n), pos: make([]int32, all),
		choices: make([]choice, n), heights: make([]int64, g.Heights), rings: make([]ring, all),
		chains: findChains(g), nowhere: int32(all - 1), ways: findWays(g), flags: make([]uint8, all), carry: carrier{marks: make([]uint32, all), placed: make([]bool, n)},
	}
	for head := n; head < all; head++ {
		s.pos[head] = -1
	}
	s.heads = make([][]int32, n)
	for t := range g.Tasks {
		for k := range g.Tasks[t].Modes {
			s.heads[t] = append(s.heads[t], s.headOf(&g.Tasks[t].Modes[k]))
		}
	}
	return s
}

func (s *sequence) isTask(t int32) bool { return int(t) < len(s.order) }

func (s *sequence) modeOf(t int32) *model.Mode { return &s.Tasks[t].Modes[s.choices[t].mode] }

// headOf returns the head of the ring that a mode stands in: its first batch resource, or else its first machine.
func (s *sequence) headOf(mode *model.Mode) int32 {
	head := s.nowhere
	for _, use := range mode.Uses {
		switch kind := s.Resources[use.Resource].Kind; {
		case use.Picked:
		case kind == model.Batch:
			return int32(len(s.order)) + use.Resource
		case kind == model.Machine && head == s.nowhere:
			head = int32(len(s.order)) + use.Resource
		}
	}
	return head
}

func (s *sequence) ringFor(t int32) int32 {
	if c := &s.choices[t]; c.absent || c.lifted || c.work == 0 {
		return s.nowhere
	}
	return s.heads[t][s.choices[t].mode]
}

// load takes the order and the choices from a schedule, which need not be valid or whole.
func (s *sequence) load(from *model.Solution) {
	copy(s.heights, from.Heights)
	for t := range int32(len(s.order)) {
		c := choice{aim: s.Of[t].Aim, mode: max(0, from.Mode[t]), absent: !s.Keeps(t, from)}
		switch modes := s.Tasks[t].Modes; {
		case from.Mode[t] != model.None:
			c.work = s.Work(from, t)
		case len(modes) > 0:
			c.work = modes[0].MinWork
		}
		s.choices[t] = c
		for _, mode := range s.Tasks[t].Modes {
			for _, use := range mode.Uses {
				if use.Height != model.None {
					s.heights[use.Height] = max(use.Min, min(use.Max, s.heights[use.Height]))
				}
			}
		}
	}
	s.sortBy(func(t int32) int64 {
		if s.choices[t].absent {
			return s.Of[t].Earliest
		}
		return from.Start[t]
	})
	for t := int32(0); s.Has(model.Batches) && s.isTask(t); t++ {
		prev := s.rings[t].prev
		s.choices[t].awaited = s.isTask(prev) && from.Start[prev] == from.Start[t]
	}
}

// sortBy puts the list in order of a time, as far as links allow, and forgets the log.
func (s *sequence) sortBy(time func(int32) int64) {
	times := s.carry.times[:0]
	for t := range int32(len(s.order)) {
		times = append(times, time(t))
	}
	// The tasks of a route that is not taken must not pull those that they follow forward.
	for i := 0; s.ways != nil && i < len(s.Order); i++ {
		for _, arc := range s.Of[s.Order[i]].Before {
			if t := s.Order[i]; s.choices[t].absent {
				times[t] = max(times[t], times[arc.Other])
			}
		}
	}
	s.carry.times = times
	copy(s.kept, s.order)
	slices.SortStableFunc(s.kept, func(a, b int32) int { return cmp.Compare(times[a], times[b]) })
	s.order = s.Sorted(s.order[:0], s.kept, s.carry.placed)
	for head := int32(len(s.order)); head <= s.nowhere; head++ {
		s.rings[head] = ring{head, head, head}
	}
	for p, t := range s.order {
		head := s.ringFor(t)
		s.pos[t], s.rings[t] = int32(p), ring{head, s.rings[head].prev, head}
		if head != s.nowhere {
			s.rings[s.rings[head].prev].next, s.rings[head].prev = t, t
		}
	}
	s.effort += int64(80 * len(s.order))
	s.lo, s.hi = 0, len(s.order)-1
	s.keep()
}

// choose returns a task's choice for changing.
func (s *sequence) choose(t int32) *choice {
	s.choiceLog = append(s.choiceLog, choiceChange{t, s.choices[t]})
	s.markMoved(t)
	s.touch(t)
	s.widen(int(s.pos[t]), int(s.pos[t]))
	return &s.choices[t]
}

func (s *sequence) setHeight(t, height int32, amount int64) {
	s.choose(t)
	s.heightLog = append(s.heightLog, heightChange{height, s.heights[height]})
	s.heights[height] = amount
}

func (s *sequence) widen(lo, hi int) { s.lo, s.hi = min(s.lo, lo), max(s.hi, hi) }

func (s *sequence) markMoved(t int32) {
	if s.flags[t]&isMoved == 0 {
		s.flags[t] |= isMoved
		s.moved = append(s.moved, t)
	}
}

func (s *sequence) touch(t int32) {
	if s.flags[t]&isTouched == 0 && s.isTask(t) {
		s.flags[t] |= isTouched
		s.touched = append(s.touched, t)
	}
}

func (s *sequence) changeRing(t int32) *ring {
	s.ringLog = append(s.ringLog, ringChange{t, s.rings[t]})
	s.touch(t)
	return &s.rings[t]
}

// relink brings the rings in line with the list. A move ends with it.
func (s *sequence) relink() {
	if s.ringsStand() {
		return
	}
	for _, t := range s.moved {
		if r := s.rings[t]; r.head != s.nowhere {
			s.changeRing(r.prev).next = r.next
			s.changeRing(r.next).prev = r.prev
		}
		*s.changeRing(t) = ring{s.nowhere, s.nowhere, s.nowhere}
	}
	for _, t := range s.moved {
		head := s.ringFor(t)
		if head == s.nowhere {
			continue
		}
		prev, p := head, s.pos[t]-1
		for ; p >= 0; p-- {
			if s.rings[s.order[p]].head == head {
				prev = s.order[p]
				break
			}
		}
		next := s.rings[prev].next
		s.rings[t] = ring{head, prev, next}
		s.changeRing(prev).next = t
		s.changeRing(next).prev = t
		s.effort += int64(45 + s.pos[t] - p)
	}
}

// ringsStand reports whether every moved task still lies between its ring neighbours.
func (s *sequence) ringsStand() bool {
	for _, t := range s.moved {
		r := s.rings[t]
		if s.pos[r.prev] > s.pos[t] || s.isTask(r.next) && s.pos[r.next] < s.pos[t] || len(s.choiceLog) > 0 && r.head != s.ringFor(t) {
			return false
		}
	}
	return true
}

// keep makes the move final.
func (s *sequence) keep() {
	if s.lo <= s.hi {
		copy(s.kept[s.lo:s.hi+1], s.order[s.lo:])
	}
	s.forget()
}

// undo takes the move back, except that touched still names its tasks until forget.
func (s *sequence) undo() {
	for p := s.lo; p <= s.hi; p++ {
		s.order[p] = s.kept[p]
		s.pos[s.kept[p]] = int32(p)
	}
	for _, change := range slices.Backward(s.choiceLog) {
		s.choices[change.task] = change.was
	}
	for _, change := range slices.Backward(s.ringLog) {
		s.rings[change.task] = change.was
	}
	for _, change := range slices.Backward(s.heightLog) {
		s.heights[change.height] = change.was
	}
}

func (s *sequence) forget() {
	for _, t := range s.moved {
		s.flags[t] = 0
	}
	for _, t := range s.touched {
		s.flags[t] = 0
	}
	s.moved, s.shifted, s.touched = s.moved[:0], s.shifted[:0], s.touched[:0]
	s.choiceLog, s.ringLog, s.heightLog = s.choiceLog[:0], s.ringLog[:0], s.heightLog[:0]
	s.lo, s.hi = len(s.order), -1
}
