// Package domain keeps whole-number variables as bounds on a trail.
package domain

// A Var is a variable of one Store.
type Var int32

// A Store holds the bounds of variables, and can take changes back.
type Store struct {
	bounds []bounds
	trail  []change
}

type bounds struct{ min, max int64 }

type change struct {
	v      Var
	before bounds
}

// A Mark is a moment in a store's history.
type Mark int

// New adds a variable with the values from lo to hi.
func (s *Store) New(lo, hi int64) Var {
	s.bounds = append(s.bounds, bounds{lo, hi})
	return Var(len(s.bounds) - 1)
}

// Len returns the number of variables.
func (s *Store) Len() int { return len(s.bounds) }

// Min returns the lowest value left.
func (s *Store) Min(v Var) int64 { return s.bounds[v].min }

// Max returns the highest value left.
func (s *Store) Max(v Var) int64 { return s.bounds[v].max }

// Fixed reports whether one value is left.
func (s *Store) Fixed(v Var) bool { return s.bounds[v].min == s.bounds[v].max }

// SetMin removes the values below x. If none would be left it changes nothing and returns false.
func (s *Store) SetMin(v Var, x int64) bool {
	b := &s.bounds[v]
	if x > b.max {
		return false
	}
	if x > b.min {
		s.trail = append(s.trail, change{v, *b})
		b.min = x
	}
	return true
}

// SetMax removes the values above x. If none would be left it changes nothing and returns false.
func (s *Store) SetMax(v Var, x int64) bool {
	b := &s.bounds[v]
	if x < b.min {
		return false
	}
	if x < b.max {
		s.trail = append(s.trail, change{v, *b})
		b.max = x
	}
	return true
}

// Mark returns the present moment. Each change advances it by one.
func (s *Store) Mark() Mark { return Mark(len(s.trail)) }

// Changed returns the variable that changed just after a moment.
func (s *Store) Changed(at Mark) Var { return s.trail[at].v }

// Undo takes back every change since a moment.
func (s *Store) Undo(to Mark) {
	for i := len(s.trail) - 1; i >= int(to); i-- {
		s.bounds[s.trail[i].v] = s.trail[i].before
	}
	s.trail = s.trail[:to]
}

// Squash keeps only each variable's first change since a moment, which is all that Undo needs. Later marks become void.
func (s *Store) Squash(since Mark) {
	if len(s.trail)-int(since) <= 2*len(s.bounds) {
		return
	}
	seen, kept := make([]bool, len(s.bounds)), s.trail[:since]
	for _, c := range s.trail[since:] {
		if !seen[c.v] {
			seen[c.v], kept = true, append(kept, c)
		}
	}
	s.trail = kept
}
