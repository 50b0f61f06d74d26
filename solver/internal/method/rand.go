package method

import (
	"math/bits"

	"example.com/swale/solver/internal/model/portable"
)

// Rand is a SplitMix64 generator: small enough to inline in the hottest loops.
type Rand struct{ state uint64 }

// NewRand returns a generator for one of a seed's independent streams.
func NewRand(seed, stream uint64) *Rand {
	r := &Rand{seed}
	r.state = r.Uint64() ^ stream*0xd1342543de82ef95
	return r
}

// Uint64 returns 64 random bits.
func (r *Rand) Uint64() uint64 {
	r.state += 0x9e3779b97f4a7c15
	z := (r.state ^ r.state>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Intn returns a number in [0, n).
func (r *Rand) Intn(n int) int {
	high, _ := bits.Mul64(r.Uint64(), uint64(n))
	return int(high)
}

// Between returns a number in [lo, hi].
func (r *Rand) Between(lo, hi int64) int64 {
	high, _ := bits.Mul64(r.Uint64(), uint64(hi-lo+1))
	return lo + int64(high)
}

// Float returns a number in [0, 1).
func (r *Rand) Float() float64 { return float64(float64(r.Uint64()>>11) * 0x1p-53) }

// Coin returns true half of the time.
func (r *Rand) Coin() bool { return r.Uint64()&1 == 0 }

// Exp returns an exponentially distributed number of mean 1.
func (r *Rand) Exp() float64 { return exponentials[r.Uint64()>>52] }

var exponentials = func() (quantiles [4096]float64) {
	for i := range quantiles {
		quantiles[i] = -portable.Log((float64(i) + 0.5) / 4096)
	}
	return quantiles
}()

// Shuffle puts items in a random order.
func Shuffle[T any](r *Rand, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := r.Intn(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
