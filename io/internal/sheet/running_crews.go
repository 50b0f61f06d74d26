package sheet

import (
	"slices"

	"example.com/swale/io/internal/sheet/cell"
	"example.com/swale/io/internal/sheet/report"
	"example.com/swale/io/internal/sheet/table"
)

func (r *feedbackReader) holdStarted(machines *machineList) {
	for _, j := range r.jobs.list {
		for _, t := range j.tasks {
			if t.progress.status == cell.Started {
				holdToFeedback(t, machines)
			}
		}
	}
}

// holdToFeedback leaves a started task only the machine and the person that feedback names, whatever its routing says.
func holdToFeedback(t *task, machines *machineList) {
	for _, at := range []table.Place{t.progress.machine, t.progress.who} {
		if at.Column == nil {
			continue
		}
		named := machines.find(shown(at))
		if named == nil || named.shut {
			machines.log.CountName(report.Warning+"named in the feedback, but not in the plan or never open", shown(at))
			continue
		}
		held := false
		for _, row := range t.rows() {
			held = held || slices.ContainsFunc(row.crews, func(c crew) bool { return c.find(named) >= 0 })
		}
		for _, row := range t.rows() {
			row.crews = crewsWith(row.crews, named, held)
		}
	}
}

// find returns the place of a machine, or of a group that has it, or -1.
func (c crew) find(m *machine) int {
	return slices.IndexFunc(c, func(other *machine) bool { return other == m || slices.Contains(other.members, m) })
}

// crewsWith keeps the crews that can have a machine. If the task has none, the machine replaces the first of its kind.
func crewsWith(crews []crew, m *machine, held bool) (kept []crew) {
	for _, c := range crews {
		i := c.find(m)
		if !held {
			i = slices.IndexFunc(c, func(other *machine) bool { return other.person == m.person })
		}
		switch {
		case i >= 0:
			kept = append(kept, slices.Concat(c[:i], crew{m}, c[i+1:]))
		case !held:
			kept = append(kept, append(slices.Clip(c), m))
		}
	}
	return distinct(kept)
}
