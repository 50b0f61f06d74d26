// Package tune reads search constants from SWALE_TUNE while they are being measured.
package tune

import (
	"os"
	"strconv"
	"strings"
)

var values = func() map[string]float64 {
	found := map[string]float64{}
	for _, pair := range strings.Split(os.Getenv("SWALE_TUNE"), ",") {
		if name, text, ok := strings.Cut(pair, "="); ok {
			found[name], _ = strconv.ParseFloat(text, 64)
		}
	}
	return found
}()

// Get returns a constant.
func Get(name string, fallback float64) float64 {
	if v, ok := values[name]; ok {
		return v
	}
	return fallback
}
