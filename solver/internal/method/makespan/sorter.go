package makespan

import (
	"cmp"
	"math/bits"
	"slices"
)

// crowded is the most tasks in a bucket that insertion sorts quickly.
const crowded = 48

// A Sorter puts tasks in order of time, in about linear time whatever the unit.
type Sorter struct {
	net    *Network
	counts []int32
}

// NewSorter returns a sorter with its own working space.
func (n *Network) NewSorter() *Sorter {
	return &Sorter{n, make([]int32, 2<<bits.Len(uint(len(n.Tasks)))+1)}
}

// Arrange fills order with the tasks by rising key, and raises keys so that every link leads forward.
func (s *Sorter) Arrange(order []int32, keys []int64) {
	for _, t := range s.net.Order {
		for _, l := range s.net.Tasks[t].In {
			keys[t] = max(keys[t], keys[s.net.Links[l].From])
		}
	}
	s.Sort(order, s.net.Order, keys)
}

// Sort fills order with the tasks by rising key. Ties keep the order that they have in tasks.
func (s *Sorter) Sort(order, tasks []int32, keys []int64) {
	low, high := keys[0], keys[0]
	for _, key := range keys {
		low, high = min(low, key), max(high, key)
	}
	shift := uint(max(0, bits.Len64(uint64(high-low))-bits.Len(uint(len(tasks)))-1))
	counts := s.counts[:(high-low)>>shift+2]
	clear(counts)
	for _, key := range keys {
		counts[(key-low)>>shift+1]++
	}
	var fullest, sum int32
	for b, count := range counts {
		fullest, sum = max(fullest, count), sum+count
		counts[b] = sum
	}
	for _, t := range tasks {
		b := (keys[t] - low) >> shift
		order[counts[b]] = t
		counts[b]++
	}
	switch {
	case shift == 0:
	case fullest > crowded:
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
	default:
		for i, t := range order {
			for ; i > 0 && keys[order[i-1]] > keys[t]; i-- {
				order[i] = order[i-1]
			}
			order[i] = t
		}
	}
}
