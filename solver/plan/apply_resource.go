package plan

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

func names(uses []Use, resource string) bool {
	return slices.ContainsFunc(uses, func(use Use) bool { return use.Resource == resource })
}

// copyResource puts the new modes last, so that pins and schedules keep their numbers.
func (e *editor) copyResource(id, name string) error {
	at, err := e.resources.find(e.Resources, id)
	switch {
	case err != nil:
		return err
	case name == "":
		return errors.New("the new resource needs a name")
	case slices.Contains(slices.Concat(slices.Collect(idsOf(e.Resources)), slices.Collect(idsOf(e.Groups)), slices.Collect(idsOf(e.Stocks))), name):
		return fmt.Errorf("the name %s is taken", quote(name))
	}
	twin := e.Resources[at]
	twin.ID, twin.Away = name, nil
	e.Resources = append(slices.Clip(e.Resources), twin)
	e.Groups = cloneEach(e.Groups, func(g *Group) {
		if slices.Contains(g.Members, id) {
			g.Members = append(slices.Clip(g.Members), name)
		}
	})
	e.Tasks = cloneEach(e.Tasks, func(t *Task) {
		t.Modes = withCopies(t.Modes, func(m Mode) (Mode, bool) {
			if !names(m.Uses, id) {
				return m, false
			}
			m.Uses = cloneEach(m.Uses, func(use *Use) {
				if use.Resource == id {
					use.Resource = name
				}
			})
			return m, true
		})
	})
	e.resources, e.tasks = table[Resource]{owned: true}, table[Task]{owned: true}
	return nil
}

func (e *editor) dropResource(id string) error {
	if _, err := e.resources.find(e.Resources, id); err != nil {
		return err
	}
	for _, r := range e.Resources {
		if slices.ContainsFunc(r.Setups, func(s Setup) bool { return names(s.Uses.All(), id) }) {
			return fmt.Errorf("the changeovers of %s need %s", quote(r.ID), quote(id))
		}
	}
	gone := map[string]bool{id: true}
	groups := cloneEach(e.Groups, func(g *Group) {
		g.Members = without(g.Members, func(member string) bool { return member == id })
		gone[g.ID] = len(g.Members) == 0
	})
	lost := func(m Mode) bool {
		return slices.ContainsFunc(m.Uses, func(use Use) bool { return gone[use.Resource] })
	}
	tasks := cloneEach(e.Tasks, func(t *Task) { t.Modes = without(t.Modes, lost) })
	if t := slices.IndexFunc(tasks, func(t Task) bool { return len(t.Modes) == 0 }); t >= 0 {
		return fmt.Errorf("task %s cannot be done without %s", quote(tasks[t].ID), quote(id))
	}
	pins, err := e.pinsWithout(id, lost)
	if err != nil {
		return err
	}
	e.Resources = without(e.Resources, func(r Resource) bool { return r.ID == id })
	e.Groups = without(groups, func(g Group) bool { return gone[g.ID] })
	e.Same = without(e.Same, func(s Same) bool { return gone[s.Group] })
	e.Costs = without(e.Costs, func(c Cost) bool { return c.Resource == id })
	e.Tasks, e.Pins, e.resources, e.tasks = tasks, pins, table[Resource]{owned: true}, table[Task]{owned: true}
	return nil
}

// pinsWithout gives pinned modes the numbers that they have once others are lost.
func (e *editor) pinsWithout(resource string, lost func(Mode) bool) ([]Pin, error) {
	e.dropLiftedPins()
	clear(e.lifted)
	pins := slices.Clone(e.Pins)
	for i, pin := range pins {
		var upTo []Mode
		if t, err := e.tasks.find(e.Tasks, pin.Task); err == nil && pin.Mode > 0 && pin.Mode <= len(e.Tasks[t].Modes) {
			upTo = e.Tasks[t].Modes[:pin.Mode]
			pins[i].Mode = len(without(upTo, lost))
		}
		if pin.Member == resource || upTo != nil && lost(upTo[len(upTo)-1]) {
			return nil, fmt.Errorf("task %s is pinned to %s", quote(pin.Task), quote(resource))
		}
	}
	return pins, nil
}

func (e *editor) setCapacity(id string, amount float64) error {
	if amount != math.Trunc(amount) || amount < 0 || amount > float64(MaxAmount) {
		return fmt.Errorf("a capacity is a whole number from 0 to %d", MaxAmount)
	}
	return e.resources.edit(&e.Resources, id, func(r *Resource) { r.Capacity = new(int64(amount)) })
}

func (e *editor) changeReceipt(c *Change) error {
	at, err := e.stocks.find(e.Stocks, c.Stock)
	if err != nil {
		return err
	}
	receipts := e.Stocks[at].Receipts
	switch {
	case c.Kind == SetReceipt:
		receipts = without(receipts, func(r Receipt) bool { return r.At == c.Time })
		if c.Amount != 0 {
			receipts = append(receipts, Receipt{At: c.Time, Amount: c.Amount})
		}
	case !slices.ContainsFunc(receipts, func(r Receipt) bool { return r.At == c.Span.From }):
		return fmt.Errorf("%s has no receipt at that time", quote(c.Stock))
	default:
		receipts = cloneEach(receipts, func(r *Receipt) {
			if r.At == c.Span.From {
				r.At = c.Span.To
			}
		})
	}
	return e.stocks.edit(&e.Stocks, c.Stock, func(s *Stock) { s.Receipts = receipts })
}
