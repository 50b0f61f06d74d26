// Package samples holds the commented plans that are built into swale.
package samples

import (
	"embed"
	"fmt"
	"strings"
)

// Prefix marks a sample where a file's name is expected, as in sample:bakery.
const Prefix = "sample:"

//go:embed *.toml *.csv
var folder embed.FS

// A Sample is one built-in plan.
type Sample struct {
	Name  string // without Prefix
	File  string // the name to save it under
	About string // one line
}

// List returns the samples, with the best one for a newcomer first.
func List() []Sample {
	return []Sample{
		{"bakery", "bakery.toml", "A morning's twelve orders: a mixer, a batch oven and two bakers"},
		{"factory", "factory.toml", "Two weeks of a metal shop, with shifts, colour changes and a crew"},
		{"welding", "welding.toml", "People with skills, a setter, late material, make or buy, and goals"},
		{"orders", "orders.csv", "A spreadsheet of eight orders in a joinery, to copy and fill in"},
		{"monday", "monday.csv", "An ERP's export: orders, routings, shifts, people and materials"},
		{"tuesday", "tuesday.csv", "The same export a day later, with feedback and new orders"},
		{"flowshop", "flowshop.toml", "Ten jobs on four machines, each due neither early nor late"},
		{"common-due", "common-due.toml", "Twenty jobs on one machine, all due at the same moment"},
		{"semiconductor", "semiconductor.toml", "Wafer lots through batch furnaces, where waiting spoils them"},
		{"npv", "npv.toml", "A building project, timed for the highest net present value"},
	}
}

// Read returns a sample's file as it was written. The name may have Prefix or not.
func Read(name string) ([]byte, error) {
	name = strings.TrimPrefix(name, Prefix)
	var names []string
	for _, sample := range List() {
		if sample.Name == name {
			return folder.ReadFile(sample.File)
		}
		names = append(names, sample.Name)
	}
	return nil, fmt.Errorf("there is no sample %q: choose from %s", name, strings.Join(names, ", "))
}
