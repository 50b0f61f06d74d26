package landscape

// Compute returns Z_L, the lowest z whose cut leaves anything, and the landscape
// of each variable. Domains are not empty, and lie within ±2⁶¹.
//
// The linear form is within 1% of each landscape's range at every whole value,
// and closer near its lowest point. For a plain Objective that can take some
// hundreds of cuts, and it stops short at 2,048 cuts or four million bounds.
func Compute(f Objective, domains []Interval) (floor float64, landscapes []*Landscape) {
	s := newSampler(f, domains)
	draw := s.interpolate
	if leveller, ok := f.(Leveller); ok {
		s.sample(s.finestRise(leveller))
		draw = (&tracer{sampler: s, f: leveller}).trace
	} else {
		s.sample(0)
		s.refine()
	}
	all, landscapes := make([]Landscape, len(domains)), make([]*Landscape, len(domains))
	var samples []sample
	var line, valley []Point
	var kept arena
	for i := range all {
		samples = draw(samples[:0], i)
		line = thin(line[:0], samples)
		l := &all[i]
		l.cuts, l.variable, l.line = s.cuts, i, kept.copy(line)
		if l.findBottom(); l.hasDips() {
			valley = l.envelope(valley[:0])
			l.holes, l.line = l.line, kept.copy(valley)
			l.findBottom()
		}
		landscapes[i] = l
	}
	return s.floor, landscapes
}

// An arena packs many short lines into few allocations.
type arena struct{ room []Point }

func (a *arena) copy(line []Point) []Point {
	if len(a.room) < len(line) {
		a.room = make([]Point, max(1024, len(line)))
	}
	kept := a.room[:len(line):len(line)]
	a.room = a.room[copy(kept, line):]
	return kept
}
