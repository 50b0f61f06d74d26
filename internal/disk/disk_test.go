package disk_test

import (
	"testing"

	"example.com/swale/internal/disk"
)

func TestWorkIsSavedBesideItsPlan(t *testing.T) {
	for _, c := range [][2]string{
		{disk.WorkPath("week.2/bakery.toml", 0, ""), "week.2/bakery.swale.json"},
		{disk.WorkPath("week.2/ft06", 0, ""), "week.2/ft06.swale.json"},
		{disk.WorkPath("sch50.txt", 3, "0.40"), "sch50-3-h0.4.swale.json"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}
