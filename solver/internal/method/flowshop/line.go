package flowshop

import (
	"slices"

	"example.com/swale/solver/internal/method/makespan"
	"example.com/swale/solver/internal/model"
)

// A line is a plan whose tasks form chains, here called jobs, that pass the same machines in the same order.
type line struct {
	*makespan.Network
	route   []int32
	tasks   []int32 // a row for each job
	lengths []int64 // the same rows
	release []int64
}

// Supports is that of a plain shop.
const Supports = model.Machines | model.Links | model.Lengths | model.Amounts | model.EarlyFinish

// Suits reports whether the plan is a flow shop whose cost is its makespan,
// with no deadlines, lags, setups or choice of machine.
func Suits(m *model.Model) bool { return newLine(m) != nil }

func newLine(m *model.Model) *line {
	if !m.HasOnly(Supports) {
		return nil
	}
	for _, link := range m.Links {
		if !link.FromEnd || link.ToEnd || link.Min != 0 {
			return nil
		}
	}
	for t := range m.Tasks {
		if task := &m.Tasks[t]; len(task.Modes) != 1 || len(task.Modes[0].Uses) != 1 || len(task.In) > 1 || len(task.Out) > 1 {
			return nil
		}
	}
	l := &line{Network: makespan.Of(m)}
	if l.Network == nil || l.Deadlines {
		return nil
	}
	for t := range m.Tasks {
		if len(m.Tasks[t].In) == 0 && !l.addJob(int32(t)) {
			return nil
		}
	}
	for _, machine := range l.route {
		if len(m.Resources[machine].Users) != len(l.release) {
			return nil
		}
	}
	return l
}

func (l *line) addJob(t int32) bool {
	var route []int32
	release := l.Options[t][0].Release
	for ready := release; ; t = l.Links[l.Tasks[t].Out[0]].To {
		o := &l.Options[t][0]
		if o.Release > ready {
			return false
		}
		ready += o.Length
		route, l.tasks, l.lengths = append(route, o.Uses[0].Resource), append(l.tasks, t), append(l.lengths, o.Length)
		if len(l.Tasks[t].Out) == 0 {
			break
		}
	}
	l.release = append(l.release, release)
	if l.route == nil {
		l.route = route
	}
	return slices.Equal(route, l.route)
}

// row returns one row of a table with a column for each machine.
func (l *line) row(table []int64, i int) []int64 {
	return table[i*len(l.route):][:len(l.route)]
}

func (l *line) total(job int) (sum int64) {
	for _, length := range l.row(l.lengths, job) {
		sum += length
	}
	return sum
}
