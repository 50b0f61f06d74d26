package cp

import (
	"cmp"
	"slices"

	"example.com/swale/solver/internal/model"
)

// A Resource lists the tasks that may use it.
type Resource struct {
	*model.Resource
	ID       int32
	Claims   []Claim
	byStart  Ranking        // of the candidate
	families []model.Family // of its users, listed when setups first need them
}

// A Claim is one task's variables as a resource sees them.
type Claim struct {
	Start, End, Length View
	Amount, Present    View
	Task               int32
}

// Takes returns how much room a claim is sure to take while it runs.
func (s *Space) Takes(c *Claim) int64 {
	if !s.Holds(c.Present) || s.store.Min(c.Length.variable()) == 0 {
		return 0
	}
	return s.store.Min(c.Amount.variable())
}

// A Ranking keeps items sorted by keys that change little between uses.
type Ranking []Ranked

type Ranked struct {
	Key  int64
	Item int32
}

func NewRanking(items int) Ranking {
	r := make(Ranking, items)
	for i := range r {
		r[i].Item = int32(i)
	}
	return r
}

// Sort orders the items after their keys were set.
func (r Ranking) Sort() {
	moves, most := 0, 8*len(r)+64
	for i := 1; i < len(r); i++ {
		x, j := r[i], i
		for ; j > 0 && r[j-1].Key > x.Key; j-- {
			r[j] = r[j-1]
		}
		r[j] = x
		moves += i - j
		if moves > most {
			slices.SortFunc(r, func(a, b Ranked) int {
				if a.Key != b.Key {
					return cmp.Compare(a.Key, b.Key)
				}
				return int(a.Item - b.Item)
			})
			return
		}
	}

}
