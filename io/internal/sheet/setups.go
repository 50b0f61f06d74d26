package sheet

import (
	"cmp"
	"strings"

	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/header"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/solver/plan"
)

// notSetUp is the family of a machine at the start, so that its first task needs its setup.
const notSetUp = "(not set up)"

// shareSetups takes the setups out of the tasks and makes them the machines' changeovers,
// so that the same step of an item, or the same family, twice in a row is set up once.
func shareSetups(jobs []*job, log *report.Log) {
	log.Note("a machine is set up once for the same item, or family, twice in a row")
	type key struct {
		on     *machine
		family string
	}
	positions := map[key]int{}
	for _, j := range jobs {
		for _, t := range j.tasks {
			if t.at.In(header.Family).Cell().Blank() || !t.at.Table.Has(header.Item) && t.at.Table.Holds == answers.Routings {
				t.family = cmp.Or(j.item, t.family, j.id) + "/" + strings.TrimPrefix(t.id, j.id+"/")
			}
			for _, row := range t.rows() {
				machines := row.setUpMachines()
				minutes, _ := cell.RoundUp(min(row.time.setup, float64(plan.MaxTime)))
				for _, m := range machines {
					i, seen := positions[key{m, t.family}]
					if !seen {
						i, positions[key{m, t.family}] = len(m.Setups), len(m.Setups)
						m.Setups, m.Initial = append(m.Setups, plan.Setup{From: plan.AnyFamily, To: t.family}), new(notSetUp)
					} else if m.Setups[i].Time != plan.Time(minutes) {
						log.CountName("families with several setup times, of which the longest is taken", t.family)
					}
					m.Setups[i].Time = max(m.Setups[i].Time, plan.Time(minutes))
				}
				if machines != nil {
					row.time.setup = 0
				}
			}
		}
	}
}

// setUpMachines returns those that a row may run on, or nil if one cannot have changeovers.
func (t *task) setUpMachines() (machines []*machine) {
	for _, c := range t.crews {
		if len(c) == 0 || c[0].person || c[0].Limit() > 1 || t.time.run == 0 {
			return nil
		}
		machines = append(machines, c[0].units()...)
	}
	return machines
}
