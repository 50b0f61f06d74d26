package changeover

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/cp"
)

// A lane is a resource as the search sees it.
//
// What a changeover entails follows from which run comes straight before which. So the search splits on that:
// first it supposes that two runs of the candidate stay neighbours, and then that they do not. Nothing holds
// the first side to its supposition, since a schedule that strays from it is only found twice.
type lane struct {
	*cp.Resource
	runs []*cp.Claim
}

// eachPair visits the candidate's runs in order, each with the one before it or nil, until it is told to stop.
// It passes over those that overlap, which is for the resource's capacity to mend.
func (l *lane) eachPair(s *cp.Space, visit func(a, b *cp.Claim) bool) {
	l.runs = l.runs[:0]
	for i := range l.Claims {
		if s.Takes(&l.Claims[i]) > 0 {
			l.runs = append(l.runs, &l.Claims[i])
		}
	}
	slices.SortFunc(l.runs, func(a, b *cp.Claim) int {
		return cmp.Or(cmp.Compare(s.Min(a.Start), s.Min(b.Start)), cmp.Compare(a.Task, b.Task))
	})
	var a *cp.Claim
	for _, b := range l.runs {
		if a != nil && s.Min(b.Start) < s.Min(a.End) {
			continue
		}
		if !visit(a, b) {
			return
		}
		a = b
	}
}

func familyBefore(s *cp.Space, a *cp.Claim, initial int32) int32 {
	if a == nil {
		return initial
	}
	return s.Model.Tasks[a.Task].Family
}

// supposed tells what the search has supposed of b's coming straight after a, or first of all.
func (l *lane) supposed(s *cp.Space, a, b *cp.Claim) (yes, no bool) {
	return s.Supposed(l.ID, cmp.Or(a, b).Task, b.Task)
}

// settle returns the next decision on whether two neighbours of the candidate stay so, until they do.
func (l *lane) settle(s *cp.Space, a, b *cp.Claim) (d cp.Decision, settled bool) {
	switch yes, no := l.supposed(s, a, b); {
	case no:
		return l.separate(s, a, b), false
	case !yes:
		return cp.Suppose(l.ID, cmp.Or(a, b).Task, b.Task), false
	case a != nil && !s.Posted(a.End, b.Start, 0):
		return cp.Impose(a.End, b.Start, 0, b.Task), false
	default:
		return cp.DeadEnd, true
	}
}

// separate takes two neighbours out of their order, or puts a run between them.
func (l *lane) separate(s *cp.Space, a, b *cp.Claim) cp.Decision {
	if a != nil && !s.Posted(a.End, b.Start, 0) {
		return cp.Follow(a.End, b.Start, a.Task, b.Task)
	}
	for i := range l.Claims {
		switch c := &l.Claims[i]; {
		case c == a || c == b || s.RuledOut(c.Present) || s.Max(c.Amount) == 0 || s.Max(c.Length) == 0:
		case !s.MayFollow(c.End, b.Start) || a != nil && !s.MayFollow(a.End, c.Start):
		case !s.Holds(c.Present):
			return cp.AtLeast(c.Present, 1, c.Task)
		case s.Min(c.Amount) == 0:
			return cp.AtLeast(c.Amount, 1, c.Task)
		case s.Min(c.Length) == 0:
			return cp.AtLeast(c.Length, 1, c.Task)
		case a != nil && !s.Posted(a.End, c.Start, 0):
			return cp.Follow(a.End, c.Start, a.Task, c.Task)
		default:
			return cp.Follow(c.End, b.Start, c.Task, b.Task)
		}
	}
	return cp.DeadEnd
}
