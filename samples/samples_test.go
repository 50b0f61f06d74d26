package samples_test

import (
	"path/filepath"
	"slices"
	"testing"

	"example.com/swale/io/files"
	"example.com/swale/samples"
	"example.com/swale/solver"
)

func TestEveryFileIsListed(t *testing.T) {
	names, _ := filepath.Glob("*")
	for _, name := range names {
		listed := slices.ContainsFunc(samples.List(), func(s samples.Sample) bool { return s.File == name })
		if !listed && filepath.Ext(name) != ".go" && name[0] != '.' {
			t.Errorf("%s is not in the list", name)
		}
	}
}

// The workbench opens paused, so a sample must have a schedule before any search.
func TestEverySampleOpensOnAValidSchedule(t *testing.T) {
	for _, sample := range samples.List() {
		t.Run(sample.Name, func(t *testing.T) {
			text, err := samples.Read(samples.Prefix + sample.Name)
			if err != nil {
				t.Fatal(err)
			}
			opened, err := files.Read(sample.File, text, files.Options{})
			if err != nil {
				t.Fatal(err)
			}
			s, err := solver.Open(t.Context(), opened.Plan, solver.Options{Workers: 1})
			if err != nil {
				t.Fatal(err)
			}
			if faults := solver.Check(opened.Index, s.Snapshot().Schedule).Faults; len(faults) > 0 {
				t.Error(faults[0])
			}
		})
	}
}
