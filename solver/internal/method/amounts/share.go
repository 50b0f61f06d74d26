package amounts

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/build"
	"example.com/swale/solver/internal/method"
	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/internal/model/precedence"
	"example.com/swale/solver/internal/rule/capacity"
)

// A sharer makes the move of Amounts. It shrinks a few neighbours on a pool to their least amounts.
// Each in turn then takes the time and the amount that suit it best, while all other tasks stay.
type sharer struct {
	*build.Builder
	claims   []claim
	byPool   [][]int32 // claims, in about the order of their starts
	unsorted int       // moves kept since they were sorted

	fragment []relaxed
	order    []*relaxed       // in which they choose
	levels   capacity.Profile // of the pool around the fragment, which the builder has set aside
	until    int64            // where levels end
	spots    []capacity.Spot
}

// A relaxed task is one of a fragment. Unless it is plain, the builder follows its changes.
type relaxed struct {
	*claim
	use           *model.Use
	was, now      piece
	first, last   int64 // its starts
	wants         int64
	rank, maxGain float64
}

const (
	fewestTasks   = 4 // that a fragment is drawn from
	fragmentSizes = 8
	noise         = 0.2 // added at most to the score of a spot, times Scale
	margin        = 0.3 // by how much a move must look lost to be given up, times Scale
	// farthestShift bounds how far a task goes in one move, in its own lengths.
	farthestShift = 4
)

func newSharer(g *precedence.Graph) sharer {
	s := sharer{Builder: build.New(g), claims: claimsOf(g), byPool: make([][]int32, len(g.Resources)), fragment: make([]relaxed, 0, fewestTasks+fragmentSizes)}
	for c, claim := range s.claims {
		s.byPool[claim.pool] = append(s.byPool[claim.pool], int32(c))
	}
	return s
}

func (s *sharer) sortClaims() {
	for _, claims := range s.byPool {
		slices.SortStableFunc(claims, func(x, y int32) int { return cmp.Compare(s.Start[s.claims[x].task], s.Start[s.claims[y].task]) })
		for place, c := range claims {
			s.claims[c].place = int32(place)
		}
	}
	s.unsorted = 0
}

// move returns how much it raised the cost. It changes nothing where that would exceed the slack.
func (s *sharer) move(rng *method.Rand, slack float64) float64 {
	s.relax(rng)
	if len(s.fragment) == 0 {
		return 0
	}
	s.Aside = s.fragment[0].pool
	rise, ok := s.share(rng, slack)
	if ok {
		s.commit()
	} else {
		s.undo()
		rise = 0
	}
	s.Aside = model.None
	return rise
}

// relax chooses the fragment, and the order in which its tasks choose.
func (s *sharer) relax(rng *method.Rand) {
	s.fragment, s.order, s.until = s.fragment[:0], s.order[:0], 0
	centre := &s.claims[rng.Intn(len(s.claims))]
	near, size := s.byPool[centre.pool], fewestTasks+rng.Intn(fragmentSizes)
	first, from := max(0, int(centre.place)-rng.Intn(size)), model.Never
	for _, c := range near[first:min(len(near), first+size)] {
		claim := &s.claims[c]
		use := s.useOf(claim)
		if use == nil || claim != centre && rng.Intn(7) == 0 {
			continue
		}
		s.fragment = s.fragment[:len(s.fragment)+1]
		f := &s.fragment[len(s.fragment)-1]
		f.claim, f.use, f.was = claim, use, piece{s.Start[claim.task], s.End[claim.task], s.Amount(use)}
		f.now, f.wants = f.was, claim.cheapest(use.Min, min(use.Max, s.Resources[claim.pool].Capacity))
		f.rank, f.maxGain = claim.rank(rng), claim.maxGain(f.was.amount)
		s.setStarts(f)
		from, s.until = min(from, f.first), max(s.until, f.last+f.was.end-f.was.start)
		s.order = append(s.order, f)
		for k := len(s.order) - 1; k > 0 && s.order[k-1].rank < f.rank; k-- {
			s.order[k-1], s.order[k] = f, s.order[k-1]
		}
	}
	if len(s.fragment) > 0 {
		s.levels.Excerpt(&s.Pools[centre.pool], from, s.until)
	}
}

// useOf returns the use behind a claim, or nil while its task has no amount to choose.
func (s *sharer) useOf(c *claim) *model.Use {
	if s.Mode[c.task] == model.None || s.Start[c.task] == s.End[c.task] {
		return nil
	}
	uses := s.Tasks[c.task].Modes[s.Mode[c.task]].Uses
	for u := range uses {
		if uses[u].Resource == c.pool && uses[u].Height != model.None {
			return &uses[u]
		}
	}
	return nil
}

// setStarts bounds a task's start by its own limits. Its links are left for its turn, as the others may move first.
func (s *sharer) setStarts(f *relaxed) {
	task, own, start, length := &s.Tasks[f.task], &s.Of[f.task], f.was.start, f.was.end-f.was.start
	f.first = min(start, max(task.StartMin, own.Earliest, task.EndMin-length, start-farthestShift*length))
	f.last = max(start, min(task.StartMax, min(task.EndMax, own.Latest)-length, start+farthestShift*length))
}

// share completes the fragment, and gives up once those yet to choose are unlikely to bring the rise within the slack.
func (s *sharer) share(rng *method.Rand, slack float64) (rise float64, ok bool) {
	maxGain := float64(margin * s.Scale)
	for _, f := range s.order {
		loss := s.resize(f, f.use.Min)
		f.maxGain += loss
		rise, maxGain = rise+loss, maxGain+f.maxGain
	}
	for k, f := range s.order {
		rise, maxGain = rise+s.refit(f, s.order[k+1:], rng), maxGain-f.maxGain
		if rise-maxGain > slack {
			return rise, false
		}
	}
	for _, f := range s.order {
		if f.now.amount != f.wants {
			rise += s.grow(f)
		}
	}
	return rise, rise <= slack && !slices.ContainsFunc(s.order, s.breaks)
}

// grow lets a task have the room that later ones left.
func (s *sharer) grow(f *relaxed) float64 {
	room := s.Resources[f.pool].Capacity - s.levels.Peak(f.now.start, f.now.end)
	return s.resize(f, f.cheapest(f.use.Min, min(f.use.Max, f.now.amount+room)))
}

func (s *sharer) breaks(f *relaxed) bool {
	return !f.plain && !s.HoldsAfterMoving(f.task, build.Spot{Mode: s.Mode[f.task], Start: f.was.start, End: f.was.end})
}

// resize gives a task another amount where it is, and returns the rise in cost.
func (s *sharer) resize(f *relaxed, amount int64) float64 {
	if amount == f.now.amount {
		return 0
	}
	s.levels.Add(f.now.start, f.now.end, amount-f.now.amount)
	before := s.costNow(f)
	f.now.amount = amount
	if !f.plain {
		s.Heights[f.use.Height] = amount
	}
	return s.costNow(f) - before
}

func (s *sharer) costNow(f *relaxed) float64 {
	if f.plain {
		return f.pay(f.now.amount)
	}
	return s.CostOf(f.task)
}

func (s *sharer) commit() {
	for _, f := range s.order {
		if f.now == f.was {
			continue
		}
		f.was.book(&s.Pools[f.pool], -1)
		f.now.book(&s.Pools[f.pool], 1)
		s.Start[f.task], s.End[f.task], s.Heights[f.use.Height] = f.now.start, f.now.end, f.now.amount
	}
	s.unsorted++
	if s.unsorted > len(s.claims) {
		s.sortClaims()
	}
}

func (s *sharer) undo() {
	for _, f := range s.order {
		if !f.plain {
			s.Book(f.task, -1)
		}
	}
	for _, f := range s.order {
		if !f.plain {
			s.Heights[f.use.Height] = f.was.amount
			s.Put(f.task, build.Spot{Mode: s.Mode[f.task], Start: f.was.start, End: f.was.end})
		}
	}
}
