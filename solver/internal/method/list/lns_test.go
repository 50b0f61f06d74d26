package list

import "testing"

// queueWithItsTailSwapped is one machine whose orders are all due at once and
// stand dearest first, except for the last two. Putting that right saves 10.
func queueWithItsTailSwapped(t *testing.T) rig {
	t.Helper()
	const count = 24
	orders, starts := make([]order, count), make([]int64, count)
	for i := range orders {
		orders[i], starts[i] = order{0, float64(count - i), []visit{{"saw", 10}}}, int64(10*i)
	}
	starts[count-2], starts[count-1] = starts[count-1], starts[count-2]
	return startedAt(t, shopOf(orders...), starts...)
}

func TestLNSAloneReordersTasksThatRunFarFromTheirDueDates(t *testing.T) {
	r := queueWithItsTailSwapped(t)
	want := r.now.cost - 10
	r.lns.alone, r.cycle.heat = true, 0
	for range 300 {
		r.attempt(kindNamed("one machine"))
	}
	if r.now.cost != want {
		t.Errorf("cost %v, want %v", r.now.cost, want)
	}
}
