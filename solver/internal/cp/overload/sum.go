package overload

import "example.com/swale/solver/internal/model"

// A sum adds up claims, with the fewest batches and the least changeovers that they need.
type sum struct {
	load     *load
	work     int64
	families []family // by the model's number
	seen     []int32
	// Every family but the one that comes first is changed over to at least once.
	changeovers, longestChangeover int64
}

type family struct {
	changeover              int64 // the shortest from any other
	units, energy, shortest int64
	work                    int64 // the least that its batches take
}

// mostFamilies bounds the pairs that are looked up. Beyond it, changeovers count for nothing.
const mostFamilies = 1000

func (l *load) newSum() *sum {
	s, resource := &sum{load: l}, &l.Resources[l.resources[0]]
	if !l.batches && (len(l.resources) > 1 || resource.Setups == nil) {
		return s
	}
	used := l.FamiliesOn(l.resources[0])
	for _, f := range used {
		s.families = append(s.families, make([]family, max(0, int(f.ID)+1-len(s.families)))...)
		if len(used) > 1 && len(used) <= mostFamilies {
			s.families[f.ID].changeover = resource.LeastSetupInto(f.ID, used)
		}
	}
	return s
}

func (s *sum) reset() {
	for _, f := range s.seen {
		s.families[f] = family{changeover: s.families[f].changeover}
	}
	s.work, s.seen, s.changeovers, s.longestChangeover = 0, s.seen[:0], 0, 0
}

func (s *sum) add(c *claim) {
	if s.families != nil {
		s.addFamily(c)
	}
	if !s.load.batches {
		s.work = min(s.work+c.need, model.Never)
		return
	}
	f, capacity := &s.families[c.family], s.load.Resources[s.load.resources[0]].Capacity
	f.energy, f.shortest = min(f.energy+c.need, model.Never), min(f.shortest, c.work)
	batches := min((f.units+capacity-1)/capacity, model.Never/f.shortest)
	least := max(f.work, c.work, (f.energy+capacity-1)/capacity, batches*f.shortest)
	s.work, f.work = min(s.work+least-f.work, model.Never), least
}

func (s *sum) addFamily(c *claim) {
	f := &s.families[c.family]
	if f.units == 0 {
		s.seen, f.shortest = append(s.seen, c.family), c.work
		s.changeovers, s.longestChangeover = s.changeovers+f.changeover, max(s.longestChangeover, f.changeover)
	}
	f.units += c.units
}

func (s *sum) setups() int64 { return s.changeovers - s.longestChangeover }

func (s *sum) need() int64 { return s.work + s.setups() }
