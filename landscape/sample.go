package landscape

import (
	"cmp"
	"math"
	"slices"
)

// The number of cuts in Algorithm 1 shrinks for very many variables, to bound time and memory.
const (
	mostCuts    = 40
	fewestCuts  = 10
	boundBudget = 1 << 19
)

// A row is one sampled cut, with the bounds that it left to every variable.
type row struct {
	z      float64
	bounds []Interval
}

// A sampler runs the paper's Algorithm 1.
type sampler struct {
	f              Objective
	domains        []Interval
	floor, ceiling float64
	cuts           []row // by rising z; the first is at the floor, and the last removes nothing
}

func newSampler(f Objective, domains []Interval) *sampler {
	s := &sampler{f: f, domains: domains}
	lo, hi := f.Range()
	s.floor = lowestCut(f, lo, hi)
	s.ceiling = max(s.floor, hi)
	s.cuts = []row{s.cut(s.floor)}
	return s
}

// lowestCut bisects the floats themselves, which takes 64 steps at most, whatever their scale.
func lowestCut(f Objective, lo, hi float64) float64 {
	if lo >= hi || f.Cut(lo) {
		return lo
	}
	fails, holds := rank(lo), rank(hi)
	for holds-fails > 1 {
		if mid := fails + (holds-fails)/2; f.Cut(ofRank(mid)) {
			holds = mid
		} else {
			fails = mid
		}
	}
	return ofRank(holds)
}

// rank numbers the floats in their order.
func rank(x float64) uint64 {
	if math.Signbit(x) {
		return ^math.Float64bits(x)
	}
	return math.Float64bits(x) | 1<<63
}

func ofRank(n uint64) float64 {
	if n>>63 == 0 {
		return math.Float64frombits(^n)
	}
	return math.Float64frombits(n &^ (1 << 63))
}

func (s *sampler) cut(z float64) row {
	r, left := row{z, make([]Interval, len(s.domains))}, s.f.Cut(z)
	for i := range r.bounds {
		if r.bounds[i] = (Interval{1, 0}); !left {
			continue
		}
		if b := s.f.Bounds(i); !b.empty() {
			r.bounds[i] = b
		}
	}
	return r
}

// sample descends from the ceiling in logarithmic steps, and then in even steps
// over the part where bounds move. finest, if not 0, is the least rise above
// the floor that moves a bound: the steps widen, if need be, to reach it.
func (s *sampler) sample(finest float64) {
	budget := max(fewestCuts, min(mostCuts, boundBudget/max(1, len(s.domains))))
	linear := budget * 2 / 5
	logarithmic, halvings := budget-linear, 1
	height := s.ceiling - s.floor
	if finest > 0 {
		_, top := math.Frexp(height)
		_, bottom := math.Frexp(finest)
		halvings = max(1, (top-bottom+logarithmic)/logarithmic)
	}
	untouched := s.ceiling
	for len(s.cuts) <= logarithmic {
		if height = math.Ldexp(height, -halvings); !(s.floor+height > s.floor) || math.IsInf(height, 1) {
			break
		}
		r := s.cut(s.floor + height)
		if slices.Equal(r.bounds, s.cuts[0].bounds) {
			break
		}
		if slices.Equal(r.bounds, s.domains) {
			untouched = r.z
		} else {
			s.cuts = append(s.cuts, r)
		}
	}
	if slices.Equal(s.cuts[0].bounds, s.domains) {
		return
	}
	for j := linear - 1; j > 0; j-- {
		z := s.floor + (untouched-s.floor)*float64(j)/float64(linear)
		if !slices.ContainsFunc(s.cuts, func(r row) bool { return r.z == z }) {
			s.cuts = append(s.cuts, s.cut(z))
		}
	}
	s.cuts = append(s.cuts, row{untouched, slices.Clone(s.domains)})
	s.sort()
}

func (s *sampler) sort() {
	slices.SortStableFunc(s.cuts, func(a, b row) int { return cmp.Compare(a.z, b.z) })
}

// finestRise returns the least that a step off the floor's bounds costs, or 0 when there is no such step.
func (s *sampler) finestRise(f Leveller) float64 {
	finest := 0.0
	for i, b := range s.cuts[0].bounds {
		for _, v := range [2]int64{b.Min - 1, b.Max + 1} {
			if b.empty() || !s.domains[i].holds(v) {
				continue
			}
			if rise := f.Level(i, v) - s.floor; rise > 0 && (finest == 0 || rise < finest) {
				finest = rise
			}
		}
	}
	return finest
}
