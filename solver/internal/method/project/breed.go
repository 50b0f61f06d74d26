package project

import (
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

const (
	repairTries = 200 // for one child
	hurry       = 4   // see pass.hurry
	mostNudged  = 3   // tasks that a child moves at random
)

// conceive begins a child's first pass, unless it finds no options that the budgets allow.
func (s *Search) conceive(turn *method.Turn) bool {
	rand, direction := turn.Rand, turn.Rand.Intn(2)
	s.epoch.Moves++
	if s.epoch.Left(turn.Done) == 0 && s.full() {
		s.epoch.Next(turn.Done)
		s.restart()
	}
	s.parent, s.child.value = 0, model.Never
	switch {
	case s.adopted.value < model.Never:
		s.kind, direction = tighten, forward
		s.takeUp()
	case s.full():
		s.kind = cross
		s.cross(rand, direction, s.pick(rand), s.pick(rand))
	case s.choices.overspent == 0:
		s.kind = shuffle
		for range min(len(s.flexible), len(s.members), repairTries/8) {
			s.choices.change(rand)
		}
	default:
		s.kind = economise
	}
	s.choices.repair(rand, repairTries)
	if s.choices.overspent > 0 {
		return false
	}
	if s.kind == shuffle || s.kind == economise {
		s.sample(rand, direction)
	}
	s.open(direction, s.keys, true)
	s.passes = 1
	if s.kind != tighten && rand.Coin() {
		s.hurry = hurry
	}
	return true
}

func (s *Search) takeUp() {
	copy(s.keys, s.adopted.keys[forward])
	s.choices.setAll(s.adopted.option)
	s.target = min(s.target, s.adopted.value-1)
	s.parent, s.adopted.value = s.adopted.value, model.Never
}

// pick returns the better of two members.
func (s *Search) pick(rand *method.Rand) *member {
	return s.members[min(rand.Intn(len(s.members)), rand.Intn(len(s.members)))]
}

// sample puts first the tasks with the longest chains after them, with some chance.
func (s *Search) sample(rand *method.Rand, direction int) {
	var longest int64
	for _, t := range s.sorted[1-direction] {
		o := &s.Options[t][s.choices.option[t]]
		key := -o.Margin(s.target)
		if direction == backward {
			key = -o.Release
		}
		for _, w := range s.waits[1-direction][t] {
			key = min(key, s.keys[w.task]-max(0, w.lag))
		}
		s.keys[t], longest = key-o.Length, max(longest, o.Length)
	}
	reach := longest * rand.Between(1, 4)
	for t := range s.keys {
		s.keys[t] += rand.Between(0, reach)
	}
}

// cross follows the father up to one time, the mother up to another, and then the father again.
// Then it moves a few tasks and may change an option.
func (s *Search) cross(rand *method.Rand, direction int, father, mother *member) {
	span := max(father.value, mother.value) + 1
	width := rand.Between(span/4, span*3/4)
	from := rand.Between(0, span-width)
	for t, key := range father.keys[direction] {
		parent := father
		switch {
		case key < from:
		case mother.keys[direction][t] <= from+width:
			parent, key = mother, from+mother.keys[direction][t]
		default:
			key += span
		}
		s.keys[t] = key
		s.choices.set(int32(t), parent.option[t])
	}
	for range rand.Intn(mostNudged + 1) {
		s.keys[rand.Intn(len(s.keys))] += rand.Between(-span, span) / 3
	}
	for len(s.flexible) > 0 && rand.Coin() {
		s.choices.change(rand)
	}
	s.parent = min(father.value, mother.value)
}
