package solver

import (
	"fmt"
	"slices"

	"example.com/swale/solver/plan"
)

// refuseUnkept names a rule of the plan that the search does not keep to.
func refuseUnkept(p *plan.Plan) error {
	crewed := func(s plan.Setup) bool { return len(s.Uses.All()) > 0 }
	for _, rule := range []struct {
		name string
		used bool
	}{
		{"goals", len(p.Goals) > 0},
		{"costs of changeovers", p.PricesSetups()},
		{"changeovers that need somebody", slices.ContainsFunc(p.Resources, func(r plan.Resource) bool { return slices.ContainsFunc(r.Setups, crewed) })},
	} {
		if rule.used {
			return fmt.Errorf("this version of swale cannot schedule a plan with %s", rule.name)
		}
	}
	return nil
}
