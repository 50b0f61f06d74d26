package cp

// A Rule is a model.Rule that can be propagated.
type Rule interface {
	// Post adds the rule's propagators to a space, and a Brancher unless they alone keep every candidate to it.
	Post(*Space)
}

// A Brancher splits the search where the candidate, which has every variable at its least, breaks a rule.
// Both sides of a decision must narrow something, and DeadEnd says that no schedule is left.
type Brancher interface {
	// Fault returns a decision against the earliest breach, and the time of that.
	// A task that is not Decided may be passed over, as it is asked again later.
	Fault(*Space) (d Decision, at int64, found bool)
}

// Branch has the search ask a brancher about every candidate.
func (s *Space) Branch(b Brancher) { s.branchers = append(s.branchers, b) }

// A CostRule is a model.CostRule that a proof can rest on.
type CostRule interface {
	// Least returns a cost that the rule's is not below in any schedule left.
	Least(*Space) float64
	// Cheapen splits the search at a valid candidate. It returns DeadEnd only if the rule costs no less in any schedule left.
	Cheapen(*Space) Decision
}

// A finishRule knows a time before which the plan cannot end.
type finishRule interface {
	// Finish is given how long the plan goes on, at least, after each present task.
	Finish(s *Space, tails []int64) int64
}

func (s *Space) postRules() {
	for _, rule := range s.Model.Rules {
		rule.(Rule).Post(s)
	}
	for _, rule := range s.Model.CostRules {
		if l, is := rule.(Limit); is {
			s.addLimit(l)
		} else {
			s.costRules = append(s.costRules, rule.(CostRule))
		}
	}
}
