package list

import "math/bits"

// An agenda is the positions in the list that a pass has yet to time. A move changes few of the
// tasks in the stretch that it spans. Each position is kept one higher, so that a head's -1 needs no test.
type agenda []uint64

func newAgenda(tasks int) agenda { return make(agenda, tasks/64+1) }

func (a agenda) add(p int32) { a[(p+1)>>6] |= 1 << ((p + 1) & 63) }

// takeFirst removes the first position, or returns -1. There is none before from.
func (a agenda) takeFirst(from int32) int32 {
	a[0] &^= 1
	for w := (from + 1) >> 6; int(w) < len(a); w++ {
		if word := a[w]; word != 0 {
			a[w] = word & (word - 1)
			return w<<6 + int32(bits.TrailingZeros64(word)) - 1
		}
	}
	return -1
}

// takeLast removes the last position, or returns -1. There is none after from.
func (a agenda) takeLast(from int32) int32 {
	for w := (from + 1) >> 6; w >= 0; w-- {
		if word := a[w]; word != 0 {
			bit := int32(bits.Len64(word) - 1)
			a[w] = word &^ (1 << (bit & 63))
			return w<<6 + bit - 1
		}
	}
	return -1
}
