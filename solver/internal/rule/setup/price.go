package setup

import (
	"slices"

	"example.com/swale/solver/internal/landscapes/priced"
	"example.com/swale/solver/internal/model"
)

// PricedPart bills a task for the least setup that any other task leaves it, as the resource does nothing else
// meanwhile. That holds for the first task too, before which the resource stands idle.
func (Rule) PricedPart() priced.Part {
	families := map[int32][]model.Family{} // by resource
	return priced.Part{Lead: func(m *model.Model, resource, family int32) int64 {
		if families[resource] == nil {
			families[resource] = m.FamiliesOn(resource)
		}
		least := m.Resources[resource].LeastSetupInto(family, families[resource])
		if slices.ContainsFunc(families[resource], func(f model.Family) bool { return f.ID == family && f.Tasks > 1 }) {
			least = min(least, m.Resources[resource].Setup(family, family))
		}
		return least
	}}
}
