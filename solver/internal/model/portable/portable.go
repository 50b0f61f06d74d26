// Package portable has arithmetic that gives the same bits on every machine,
// so that a seed replays the same search anywhere.
//
// The standard Exp and Log use each processor's own instructions. Go may also
// fuse x*y + z into one rounding on some processors, unless the product is
// written float64(x*y): all code that steers the search writes it so.
package portable

import "math"

const (
	ln2High = 6.93147180369123816490e-01
	ln2Low  = 1.90821492927058770002e-10
)

// Exp returns e^x to within a few units of the last place.
func Exp(x float64) float64 {
	switch {
	case x > 709:
		return math.Inf(1)
	case x < -708:
		return 0
	}
	k := math.Floor(float64(x*math.Log2E) + 0.5)
	r := x - float64(k*ln2High) - float64(k*ln2Low)
	sum := 0.0
	for _, coefficient := range inverseFactorials {
		sum = float64(sum*r) + coefficient
	}
	return float64(sum * math.Float64frombits(uint64(int64(k)+1023)<<52))
}

var inverseFactorials = [...]float64{
	1.0 / 6227020800, 1.0 / 479001600, 1.0 / 39916800, 1.0 / 3628800, 1.0 / 362880, 1.0 / 40320,
	1.0 / 5040, 1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 1.0 / 2, 1, 1,
}

// Log returns the natural logarithm of x > 0, to about twelve digits.
func Log(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, exponent = fraction+fraction, exponent-1
	}
	r := (fraction - 1) / (fraction + 1)
	square, sum := float64(r*r), 0.0
	for _, coefficient := range [...]float64{2.0 / 15, 2.0 / 13, 2.0 / 11, 2.0 / 9, 2.0 / 7, 2.0 / 5, 2.0 / 3, 2} {
		sum = float64(sum*square) + coefficient
	}
	return float64(sum*r) + float64(float64(exponent)*math.Ln2)
}
