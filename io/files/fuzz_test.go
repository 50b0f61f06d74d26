package files_test

import (
	"reflect"
	"testing"

	"example.com/swale/io/files"
)

// readsWell checks what holds of any file: it gives a plan that converts
// without loss, or a message that is safe to print.
func readsWell(t *testing.T, text string, options files.Options) {
	opened, err := files.Read("file", []byte(text), options)
	switch {
	case err != nil && !harmless(err.Error()):
		t.Fatalf("unsafe: %q", err)
	case err == nil && len(opened.Plan.Resources) < 100:
		if err := roundTrip(opened.Plan); err != nil {
			t.Fatal(err)
		}
	}
}

func FuzzTOML(f *testing.F) {
	f.Add(bakeryTOML)
	f.Add("objective.combine = 'product'\ntask = [{id = 'a', duration = [1, 2]}]\n[[cost]]\non = 'lag'\nfrom = 'a'\nto = 'a'\npoints = [[0, 1]]\nslopes = [0, 1]\n[[pin]]\ntask = 'a'\nend = [1, '2h']")
	f.Fuzz(func(t *testing.T, text string) { readsWell(t, text, files.Options{Format: "toml"}) })
}

func FuzzJSON(f *testing.F) {
	f.Add(bakeryJSON)
	f.Add(wide("\ufeff"+`{"name": "\u00e4"}`, 0, 8))
	f.Add(`{"objective":{"combine":"product"},"task":[{"id":"a","duration":1}],"link":[{"from":"a","to":"a","type":"SS","max":1}],` +
		`"cost":[{"on":"end","task":"a","quadratic":{"from":1,"weight":2,"cap":3}},{"on":"start","task":"a","exponential":{"scale":1,"rate":-1}}]}`)
	f.Fuzz(func(t *testing.T, text string) { readsWell(t, text, files.Options{Format: "json"}) })
}

func FuzzLayouts(f *testing.F) {
	for _, c := range layoutCases {
		f.Add(c.text, c.layout)
	}
	f.Fuzz(func(t *testing.T, text, layout string) {
		readsWell(t, text, files.Options{Index: 1, H: "0.4"})
		readsWell(t, text, files.Options{Index: 1, H: "0.4", Format: layout})
	})
}

func FuzzSchedule(f *testing.F) {
	f.Add(written(f, savedWork()))
	f.Fuzz(func(t *testing.T, text string) {
		result, err := files.ReadSchedule("file", []byte(text))
		if err != nil {
			if !harmless(err.Error()) {
				t.Fatalf("unsafe: %q", err)
			}
			return
		}
		files.Resume(bakeryPlan(), result)
		again, err := files.ReadSchedule("again", []byte(written(t, result)))
		if err != nil || len(result.Schedule) > 0 && !reflect.DeepEqual(again.Schedule, result.Schedule) {
			t.Fatalf("%+v reads back as %+v, %v", result, again, err)
		}
	})
}
