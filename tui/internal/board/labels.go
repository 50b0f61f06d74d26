package board

import (
	"slices"
	"strings"

	"example.com/swale/solver/plan"
)

// Fits reports whether some labels have a text, given in lower case, in a value. As name=text it must be in the value of that name.
func Fits(labels *plan.Labels, text string) bool {
	name, value, named := strings.Cut(text, "=")
	return slices.ContainsFunc(labels.All(), func(label plan.Label) bool {
		if named {
			return strings.EqualFold(label.Name, name) && strings.Contains(strings.ToLower(label.Value), value)
		}
		return strings.Contains(strings.ToLower(label.Value), text)
	})
}

// Tell puts labels in words: "customer Ostwerk, quantity 30".
func Tell(labels *plan.Labels) string {
	var parts []string
	for _, label := range labels.All() {
		parts = append(parts, label.Name+" "+label.Value)
	}
	return strings.Join(parts, ", ")
}
