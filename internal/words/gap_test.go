package words

import "testing"

func TestAGapIsNeverUnderstated(t *testing.T) {
	for _, c := range []struct {
		objective, bound float64
		want             string
	}{
		{104, 100, "within 4%"},
		{104.01, 100, "within 5%"},
		{100, 104, "within 4%"}, // maximised
		{-100, -104, "within 4%"},
		{100.31, 100, "within 0.4%"},
		{100.0001, 100, "within 0.1%"},
		{201, 100, ""},
		{5, 0, ""},
		{5, -5, ""},
	} {
		if got := Gap(c.objective, c.bound); got != c.want {
			t.Errorf("%v with a bound of %v is %q, not %q", c.objective, c.bound, got, c.want)
		}
	}
}
