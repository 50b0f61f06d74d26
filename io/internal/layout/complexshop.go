package layout

import (
	"slices"

	"example.com/swale/internal/words"
	"example.com/swale/solver/plan"
)

// complexShop reads Knopp's job shops, with batching machines and setups by family.
func complexShop(s *scanner) []instance {
	n, m := s.size(false)
	families := s.count("the number of families", 1, plan.MaxTasks)
	goal := s.word("the objective")
	if goal != "TWT" && goal != "TWC" {
		s.fail("the objective must be TWT or TWC, not %s", words.Quote(goal))
	}
	b := newShop(m)
	var familyOf []int
	s.eachJob(n, func() {
		release, due, weight := s.instant("the release"), s.instant("the due date"), s.weight("the weight")
		if goal == "TWT" {
			b.openJob(plan.Job{Release: release, Due: &due, Late: &weight})
		} else {
			b.openJob(plan.Job{Release: release, Flow: &weight})
		}
		tasks := s.count("the number of operations", 1, plan.MaxTasks)
		s.claim(1, tasks)
		for i := 0; i < tasks && s.ok(); i++ {
			familyOf = append(familyOf, s.count("a family", 0, families-1))
			b.addTask(i, nil)
		}
	})
	for k := range b.Resources {
		s.reading("machine", k+1)
		b.Resources[k].Kind, b.Resources[k].Capacity = plan.Batch, new(s.whole("the capacity", 1, plan.MaxAmount))
	}
	able := series(s, families, func(f int) []step {
		s.reading("family", f+1)
		return s.steps(s.count("the number of machines", 0, min(m, plan.MaxModes)), 0, m)
	})
	b.addSetups(s, able, s.matrix("setup row", families, families, s.duration))
	for t, made := 0, 0; t < len(b.Tasks) && s.withinRules(made, "modes"); t++ {
		b.Tasks[t].Family, b.Tasks[t].Modes = numbered("f", familyOf[t]), b.modes(able[familyOf[t]])
		made += len(b.Tasks[t].Modes)
	}
	return b.alone()
}

// addSetups gives each machine the part of the matrix for the families that it can run.
func (b *shop) addSetups(s *scanner, able [][]step, matrix [][]int64) {
	own, names := make([][]int, len(b.Resources)), make([]string, len(able))
	for f, steps := range able {
		names[f] = numbered("f", f)
		for _, step := range steps {
			own[step.machine] = append(own[step.machine], f)
		}
	}
	for k, pairs := 0, 0; k < len(own); k++ {
		families := slices.Compact(own[k])
		pairs += len(families) * len(families)
		if !s.withinRules(pairs, "setups") {
			return
		}
		for _, from := range families {
			for _, to := range families {
				if time := matrix[from][to]; time != 0 {
					b.Resources[k].Setups = append(b.Resources[k].Setups, plan.Setup{From: names[from], To: names[to], Time: time})
				}
			}
		}
	}
}

// withinRules bounds what a small file can multiply out to.
func (s *scanner) withinRules(count int, what string) bool {
	if count > plan.MaxRules {
		s.reading("", 0)
		s.fail("the file comes to more than the limit of %s %s", words.Int(plan.MaxRules), what)
	}
	return s.ok()
}
