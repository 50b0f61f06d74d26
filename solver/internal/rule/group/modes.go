package group

import (
	"slices"

	"example.com/swale/solver/internal/model"
	"example.com/swale/solver/plan"
)

// mostMachines is the largest group that becomes modes.
const mostMachines = 32

// A draft is a mode on its way into the model. Its demands are among resources, not yet among uses.
type draft struct {
	model.Mode
	need
}

func (rule *Rule) readTask(ix *plan.Index, m *model.Model, t int, pinned []int32) {
	task := &m.Tasks[t]
	drafts, grouped := make([]draft, len(task.Modes)), len(pinned)+len(rule.teamsOf[t]) > 0
	for k, mode := range task.Modes {
		drafts[k] = draftOf(ix, mode, ix.Plan.Tasks[t].Modes[mode.Number].Uses, int32(k))
		grouped = grouped || len(drafts[k].demands) > 0
	}
	if !grouped {
		return
	}
	for _, member := range pinned {
		drafts = flatMap(drafts, func(d draft) []draft { return d.having(m, member) })
	}
	drafts = flatMap(drafts, func(d draft) []draft {
		return d.forced(m).byMachine(m, func(r int32) bool { return rule.shares(t, r) })
	})
	task.Modes, rule.needs[t] = nil, []need{}
	var longest float64
	for _, d := range drafts {
		if mode, n, possible := d.forced(m).finish(m); possible {
			task.Modes, rule.needs[t], rule.picks = append(task.Modes, mode), append(rule.needs[t], n), rule.picks || mode.Picks
			rule.hoursDiffer = rule.hoursDiffer || hoursDiffer(m, &mode)
			if task.Pause && mode.Picks {
				longest = max(longest, longestPaused(m, &mode, n.total, 7*plan.Day.Seconds()/ix.Plan.Unit.Seconds()))
			}
		}
	}
	rule.waits += longest
}

// shares reports whether a task has to agree with others on a resource.
func (rule *Rule) shares(t int, resource int32) bool {
	return slices.ContainsFunc(rule.teamsOf[t], func(i int32) bool { return slices.Contains(rule.teams[i].members, resource) })
}

func flatMap(drafts []draft, variants func(draft) []draft) (all []draft) {
	for _, d := range drafts {
		all = append(all, variants(d)...)
	}
	return all
}

func draftOf(ix *plan.Index, mode model.Mode, uses []plan.Use, origin int32) draft {
	d := draft{mode, need{origin: origin}}
	for _, use := range uses {
		if r := ix.Resource(use.Resource); r >= 0 && use.Amount.Max > 0 {
			d.held = append(d.held, int32(r))
		}
	}
	for _, use := range uses {
		if g := ix.Group(use.Resource); g >= 0 && use.Amount.Max > 0 {
			free := slices.DeleteFunc(membersOf(ix, g), func(r int32) bool { return slices.Contains(d.held, r) })
			d.demands = append(d.demands, demand{int(use.Amount.Max), free})
		}
	}
	return d
}

// with returns the draft in which a member serves one of the demands for certain.
func (d draft) with(m *model.Model, served int, member int32) draft {
	d.Uses = append(slices.Clip(d.Uses), model.Use{Min: 1, Max: 1, Resource: member, Height: model.None})
	d.Calendar = d.Calendar.And(m.Resources[member].Calendar)
	d.held, d.members, d.demands = append(slices.Clip(d.held), member), append(slices.Clip(d.members), member), slices.Clone(d.demands)
	for i := range d.demands {
		d.demands[i].among = slices.DeleteFunc(slices.Clone(d.demands[i].among), func(r int32) bool { return r == member })
	}
	d.demands[served].count--
	d.demands = slices.DeleteFunc(d.demands, func(left demand) bool { return left.count == 0 })
	return d
}

// having returns the ways in which a draft can have a resource.
func (d draft) having(m *model.Model, resource int32) (ways []draft) {
	if slices.Contains(d.held, resource) {
		return []draft{d}
	}
	for i, wanted := range d.demands {
		if slices.Contains(wanted.among, resource) {
			ways = append(ways, d.with(m, i, resource))
		}
	}
	return ways
}

// forced takes the members of the demands that leave no choice.
func (d draft) forced(m *model.Model) draft {
	for {
		i := slices.IndexFunc(d.demands, func(wanted demand) bool { return wanted.count == len(wanted.among) })
		if i < 0 {
			return d
		}
		d = d.with(m, i, d.demands[i].among[0])
	}
}

// byMachine returns a draft for each machine of its first group, if it has no machine yet.
// Tasks that must share a machine keep it as a pick, which lets them change it together.
func (d draft) byMachine(m *model.Model, shared func(int32) bool) (ways []draft) {
	isMachine := func(r int32) bool { return m.Resources[r].Kind == model.Machine || m.Resources[r].Kind == model.Batch }
	if len(d.demands) == 0 || slices.ContainsFunc(d.held, isMachine) {
		return []draft{d}
	}
	first := d.demands[0]
	if first.count > 1 || len(first.among) > mostMachines || slices.ContainsFunc(first.among, shared) {
		return []draft{d}
	}
	for _, member := range first.among {
		ways = append(ways, d.with(m, 0, member))
	}
	return ways
}

// finish gives the mode a picked use for each member that it may take.
func (d draft) finish(m *model.Model) (mode model.Mode, n need, possible bool) {
	mode, n = d.Mode, d.need
	mode.Uses, mode.Picks, n.demands = slices.Clip(mode.Uses), len(d.demands) > 0, make([]demand, len(d.demands))
	for i, wanted := range d.demands {
		n.demands[i].count, n.total = wanted.count, n.total+wanted.count
		for _, member := range wanted.among {
			u := slices.IndexFunc(mode.Uses, func(use model.Use) bool { return use.Resource == member })
			if u < 0 {
				u, mode.Uses = len(mode.Uses), append(mode.Uses, model.Use{Max: 1, Resource: member, Height: m.NewHeight(), Picked: true})
			} else {
				n.shared = true
			}
			n.demands[i].among = append(n.demands[i].among, int32(u))
		}
	}
	var match matcher
	match.reset(&n, len(mode.Uses))
	return mode, n, match.addAll(anyone) == n.total
}

// longestPaused bounds how long a mode takes on the calendars of any of its picks.
func longestPaused(m *model.Model, mode *model.Mode, picks int, week int64) (longest float64) {
	const mostCalendars = 256
	calendars := []*model.Calendar{mode.Calendar}
	for range picks {
		for _, calendar := range calendars {
			for _, use := range mode.Uses {
				both := calendar.And(m.Resources[use.Resource].Calendar)
				if use.Picked && !slices.Contains(calendars, both) {
					calendars = append(calendars, both)
				}
				if len(calendars) > mostCalendars {
					return float64(float64(mode.MaxWork+1) * float64(week)) // any calendar has a unit a week, or none
				}
			}
		}
	}
	for _, calendar := range calendars {
		longest = max(longest, calendar.Stretch(mode.MaxWork))
	}
	return longest
}

func hoursDiffer(m *model.Model, mode *model.Mode) bool {
	return slices.ContainsFunc(mode.Uses, func(use model.Use) bool {
		return use.Picked && m.Resources[use.Resource].Calendar != m.Resources[mode.Uses[len(mode.Uses)-1].Resource].Calendar
	})
}
