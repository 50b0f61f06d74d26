package tabu

import (
	"math"

	"example.com/swale/solver/internal/model"
)

const (
	firstEpoch   = 300 // steps for each task
	largestElite = 24
	apart        = 0.25 // the distance between members as an epoch begins, for each task
	scatterReach = 12   // in mean lengths of a task
)

// fitEpoch shares the epoch's steps between more members and longer walks.
func (s *Search) fitEpoch() {
	root := math.Sqrt(float64(s.epoch.Length))
	s.elite.size = max(6, min(largestElite, int(root/80)))
	s.patience = min(100_000, int64(4*root))
}

// begin starts a walk from the tasks in the order of their keys.
func (s *Search) begin() {
	s.arrange()
	s.best.value = model.Never
	s.steps += longestOptionBan // outlives every ban
}

func (s *Search) arrange() {
	s.sorter.Arrange(s.order, s.keys)
	s.rebuild()
}

func (s *Search) recall(m *memory) {
	copy(s.keys, m.start)
	copy(s.option, m.option)
}

func (s *Search) takeUp(done float64) {
	s.target = min(s.target, s.adopted.value-1)
	if s.best.value < model.Never {
		s.retire(done)
	}
	s.recall(s.adopted)
	s.adopted.value = model.Never
	s.begin()
}

// retire offers the walk's best schedule to the elite, whose members may come closer as the epoch nears its end.
func (s *Search) retire(done float64) {
	s.recall(s.best)
	s.arrange()
	s.elite.admit(s.graph, 2+int(apart*float64(len(s.order))*s.epoch.Left(done)))
}

// breed starts a walk between two members of the elite, or near one while there are too few.
func (s *Search) breed(done float64) {
	if s.epoch.Left(done) == 0 {
		s.epoch.Next(done)
		s.fitEpoch()
	}
	members := s.elite.members
	if len(members) < s.elite.size && (len(members) < 3 || s.rand.Coin()) {
		s.scatter(members[s.rand.Intn(len(members))])
	} else {
		i := s.rand.Intn(len(members))
		s.mix(members[i], members[(i+1+s.rand.Intn(len(members)-1))%len(members)])
	}
	s.begin()
}

// mix takes a weighted mean of two schedules' starts, which keeps every order on which they agree.
func (s *Search) mix(a, b *memory) {
	share := s.rand.Between(10, 22)
	for t := range s.keys {
		s.keys[t], s.option[t] = share*a.start[t]+(32-share)*b.start[t], a.option[t]
		if s.rand.Between(0, 31) >= share {
			s.option[t] = b.option[t]
		}
	}
}

// scatter moves each chain of linked tasks earlier or later at random.
func (s *Search) scatter(m *memory) {
	var reach int64
	for t := range s.keys {
		reach += s.nodes[t].length
	}
	reach = 1 + min(reach, reach/int64(len(s.keys))*scatterReach)
	for _, t := range s.Order {
		if in := s.Tasks[t].In; len(in) > 0 {
			from := s.Links[in[0]].From
			s.keys[t] = m.start[t] + s.keys[from] - m.start[from]
		} else {
			s.keys[t] = m.start[t] + s.rand.Between(0, reach)
		}
		s.option[t] = m.option[t]
		if s.rand.Intn(16) == 0 {
			s.option[t] = int32(s.rand.Intn(len(s.Options[t])))
		}
	}
}
