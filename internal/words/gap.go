package words

import (
	"math"
	"strconv"
)

// widestGap is the gap, in percent, from which the bound says more than a percentage does.
const widestGap = 100

// Gap says how near an objective is proven to be to the best possible, such as "within 4%".
// The percentage is rounded up. It returns "" where the bound is too far off for one.
func Gap(objective, bound float64) string {
	percent := 100 * math.Abs(objective-bound) / min(math.Abs(objective), math.Abs(bound))
	switch {
	case objective == bound:
		return "within 0%"
	case objective*bound <= 0 || !(percent <= widestGap):
		return ""
	case percent < 0.95:
		return "within " + strconv.FormatFloat(max(1, math.Ceil(10*percent-1e-9))/10, 'f', -1, 64) + "%"
	default:
		return "within " + strconv.Itoa(int(math.Ceil(percent-1e-9))) + "%"
	}
}
