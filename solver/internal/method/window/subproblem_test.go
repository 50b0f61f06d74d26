package window

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/swale/solver/internal/model"
)

// A field that is copied unchanged into a window may be wrong there, as positions of tasks and heights differ.
func TestEveryFieldOfTheModelIsKnownToTheCut(t *testing.T) {
	for value, known := range map[reflect.Type]string{
		reflect.TypeFor[model.Model]():    "Tasks Jobs Resources Links Horizon Heights Families Rules CostRules Features Vars Terms Combine Sign Makespan Drift routes",
		reflect.TypeFor[model.Task]():     "StartMin StartMax EndMin EndMax Job Route Family Pause Modes In Out Values",
		reflect.TypeFor[model.Mode]():     "MinWork MaxWork Uses Calendar Number Picks",
		reflect.TypeFor[model.Use]():      "Min Max Resource Height Picked",
		reflect.TypeFor[model.Job]():      "Tasks Listed StartMax EndMin MayRun MaySkip Routes Route Chained routesBefore",
		reflect.TypeFor[model.Link]():     "Min Max From To FromEnd ToEnd",
		reflect.TypeFor[model.Resource](): "Kind Capacity Calendar Setups Initial Users",
		reflect.TypeFor[model.Solution](): "Start End Mode Heights",
	} {
		for field := range value.Fields() {
			if !slices.Contains(strings.Fields(known), field.Name) {
				t.Errorf("%s.%s: make subproblem.go cut it, or keep it in a model.Rule, and then list it here", value, field.Name)
			}
		}
	}
}
