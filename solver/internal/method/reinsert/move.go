package reinsert

import (
	"slices"

	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
)

const mostLifted = 6

// aimShare of the chains go back near their due dates.
const aimShare = 0.9

// In mean tasks: the noise in choosing modes, how far before its due date a chain aims, and how far back it looks for room.
const noiseShare, leadShare, reach = 0.3, 0.5, 3

// move lifts a few chains and puts them back in another order. It returns what that gained.
func (s *Search) move() float64 {
	s.chooseChains()
	s.tasks = s.tasks[:0]
	var wasOut, nowOut float64
	for _, c := range s.lifted {
		s.tasks = append(s.tasks, s.chains[c]...)
		if s.isOut[c] {
			wasOut += s.weights[c]
		}
	}
	before := s.CostOfAll(s.tasks) // all that the move can change, but for the latest end
	for _, c := range s.lifted {
		s.lift(c)
	}
	s.orderChains()
	s.noise = float64(noiseShare * s.MeanWork * s.rng.Exp())
	if s.rng.Coin() {
		s.noise = 0.5
	}
	s.failed = s.failed[:0]
	limit, hopeful := before+wasOut+float64(s.heat*s.rng.Exp()), true
	for i := 0; i < len(s.lifted) && hopeful; i++ {
		if c := s.lifted[i]; !s.insert(c) || s.dropsOut(c) {
			s.failed, nowOut = append(s.failed, c), nowOut+s.weights[c]
		}
		hopeful = s.Floor < 0 || s.CostOfAll(s.tasks)+nowOut <= limit
	}
	if s.isOut[s.seed] {
		s.weights[s.seed] = min(float64(s.weights[s.seed]*weightGrowth), model.Vast)
	}
	if hopeful && s.sound() {
		if after := s.CostOfAll(s.tasks); after+nowOut <= limit {
			s.accept(after - before)
			return max(0, before-after)
		}
	}
	s.LiftAll(s.tasks)
	for _, t := range s.tasks {
		s.putBack(t)
	}
	return 0
}

// dropsOut lifts a chain that costs more than leaving it out. Where it went, it would be in the way.
func (s *Search) dropsOut(c int32) bool {
	if s.forced || s.CostOfAll(s.chains[c]) <= s.weights[c] {
		return false
	}
	s.lift(c)
	return true
}

func (s *Search) accept(change float64) {
	for _, c := range s.lifted {
		s.keep(c)
		s.isOut[c] = false
	}
	s.out = slices.DeleteFunc(s.out, func(c int32) bool { return !s.isOut[c] })
	for _, c := range s.failed {
		s.out, s.isOut[c] = append(s.out, c), true
	}
	s.cost += change
}

func (s *Search) sound() bool {
	return !slices.ContainsFunc(s.tasks, func(t int32) bool { return !s.SoundAfterLifting(t, s.keptSpot(t)) })
}

// chooseChains takes one that is out or costs much, and some that are in the way of its tasks.
func (s *Search) chooseChains() {
	s.seed = int32(s.rng.Intn(len(s.chains)))
	if other := int32(s.rng.Intn(len(s.chains))); s.CostOfAll(s.chains[other]) > s.CostOfAll(s.chains[s.seed]) {
		s.seed = other
	}
	if len(s.out) > 0 && s.rng.Intn(4) > 0 {
		s.seed = s.out[s.rng.Intn(len(s.out))]
	}
	s.lifted = append(s.lifted[:0], s.seed)
	size := 2 + s.rng.Intn(mostLifted-1)
	for try := 0; try < 3*size && len(s.lifted) < size; try++ {
		chain := s.chains[s.lifted[s.rng.Intn(1+s.rng.Intn(len(s.lifted)))]]
		if c := s.chainOf[s.rivalOf(chain[s.rng.Intn(len(chain))])]; !slices.Contains(s.lifted, c) {
			s.lifted = append(s.lifted, c)
		}
	}
}

// rivalOf returns a task that runs about where another does or would like to, on a resource that it may use.
func (s *Search) rivalOf(t int32) int32 {
	at := s.timeOf(t) + int64(float64(s.MeanWork*(float64(2*s.rng.Float())-0.5)))
	if late := at - s.Of[t].Due; late > 0 && s.rng.Coin() {
		at -= s.rng.Between(0, late+s.Of[t].Shortest)
	}
	modes := s.Tasks[t].Modes
	if len(modes) == 0 {
		return t
	}
	mode, other := &modes[s.rng.Intn(len(modes))], &modes[s.rng.Intn(len(modes))]
	uses := mode.Uses
	if other.MinWork < mode.MinWork {
		uses = other.Uses
	}
	if len(uses) == 0 {
		return t
	}
	r := uses[s.rng.Intn(len(uses))].Resource
	if lane := &s.Lanes[r]; len(lane.Runs) > 0 {
		return lane.Runs[min(len(lane.Runs)-1, lane.EndingAfter(at))].Leader
	}
	const samples = 24
	users, nearest, least := s.Resources[r].Users, t, model.Never
	for range samples {
		other := users[s.rng.Intn(len(users))]
		if distance := max(s.timeOf(other)-at, at-s.timeOf(other)); distance < least {
			nearest, least = other, distance
		}
	}
	return nearest
}

func (s *Search) orderChains() {
	switch s.rng.Intn(4) {
	case 0:
		s.sortByDue(s.lifted)
	case 1:
		method.Shuffle(s.rng, s.lifted)
	default:
		method.Shuffle(s.rng, s.lifted[1:])
	}
}

// insert puts a chain on near its due date, or else as early as it fits from a little before.
func (s *Search) insert(c int32) bool {
	chain := s.chains[c]
	if s.dues[c] < s.Horizon && s.rng.Float() < aimShare {
		var lead int64
		if s.rng.Coin() {
			lead = int64(float64(s.MeanWork * s.rng.Exp() * leadShare))
		}
		s.Aim(chain, s.floors, lead)
		if s.place(c) {
			return true
		}
	}
	// Of a chain that is out, only what it would like says where to look.
	first := chain[0]
	from := min(s.timeOf(first), s.Horizon)
	if s.kept.Mode[first] != model.None {
		from = min(from, s.kept.Start[first])
	}
	if s.dues[c] >= s.Horizon && s.rng.Intn(4) == 0 {
		from = s.rng.Between(0, from)
	}
	lead := int64(float64(float64(reach*s.MeanWork) * s.rng.Exp()))
	s.Aim(chain, s.floors, s.Horizon)
	calendar := s.calendarOf(first)
	for _, t := range chain {
		s.floors[t].Start = max(s.floors[t].Start, calendar.Before(from, lead))
	}
	return s.place(c)
}

func (s *Search) calendarOf(t int32) *model.Calendar {
	if modes := s.Tasks[t].Modes; len(modes) > 0 {
		return modes[0].Calendar
	}
	return nil
}
