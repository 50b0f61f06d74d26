package schedulefile

import (
	"cmp"
	"slices"
	"sort"

	"example.com/swale/io/internal/tree"
	"example.com/swale/solver/plan"
)

// changeovers reads those that a table lists, and gives each to the next task on its resource.
// A file need not say what its tasks use. The checker takes a changeover from any slot,
// so one that cannot be matched goes to the first.
func (r *reader) changeovers(table tree.Value, schedule plan.Schedule) {
	list, given := table.Field("changeovers")
	if !given {
		return
	}
	changeovers := tree.Each(&r.Reader.Reader, list, r.changeover)
	if len(schedule) == 0 {
		return
	}
	users := usersByStart(schedule)
	for _, c := range changeovers {
		slot, on := &schedule[0], users[c.Resource]
		if next := sort.Search(len(on), func(i int) bool { return on[i].Start >= c.End }); next < len(on) {
			slot = on[next]
		}
		slot.Changeovers = append(slot.Changeovers, c)
	}
}

func usersByStart(schedule plan.Schedule) map[string][]*plan.Slot {
	var working []*plan.Slot
	for i := range schedule {
		if schedule[i].Start < schedule[i].End {
			working = append(working, &schedule[i])
		}
	}
	slices.SortStableFunc(working, func(a, b *plan.Slot) int { return cmp.Compare(a.Start, b.Start) })
	users := map[string][]*plan.Slot{}
	for _, slot := range working {
		for resource := range slot.Uses {
			users[resource] = append(users[resource], slot)
		}
	}
	return users
}

func (r *reader) changeover(table tree.Value) (c plan.Changeover) {
	r.Is(table, tree.Table)
	for key, v := range table.Fields() {
		switch key {
		case "resource":
			c.Resource = r.Text(v)
		case "start":
			c.Start = r.bounded(v, latest)
		case "end":
			c.End = r.bounded(v, latest)
		default:
			r.foreign(key, v, "resource", "start", "end")
		}
	}
	r.Need(table, "resource", "start", "end")
	return c
}

func changeoversOf(schedule plan.Schedule) []plan.Changeover {
	var all []plan.Changeover
	for i := range schedule {
		all = append(all, schedule[i].Changeovers...)
	}
	return all
}

func (w writer) changeovers(schedule plan.Schedule) {
	all := changeoversOf(schedule)
	if len(all) == 0 {
		return
	}
	slices.SortStableFunc(all, func(a, b plan.Changeover) int { return cmp.Compare(a.Start, b.Start) })
	w.Key("changeovers").Column(len(all), func(i int) {
		w.Table(func() {
			w.Key("resource").Text(all[i].Resource)
			w.Key("start").Int(all[i].Start)
			w.Key("end").Int(all[i].End)
		})
	})
}
