package errand

import (
	"context"
	"slices"
	"strings"
	"testing"
)

func finish(r *Runner) {
	for {
		replies, more := r.Take()
		for _, reply := range replies {
			reply()
		}
		if len(replies) == 0 && !more {
			return
		}
		if len(replies) == 0 {
			<-r.Arrived()
		}
	}
}

func TestAPanicInAnErrandIsRaisedOnTheScreensGoroutine(t *testing.T) {
	r := NewRunner(t.Context())
	r.Go(func() { panic("lost") })
	defer func() {
		if crash, ok := recover().(*Crash); !ok || !r.Crashed() || !strings.Contains(crash.Error(), "errand_test.go") {
			t.Errorf("the panic came back as %v", crash)
		}
	}()
	finish(r)
}

func TestOrdersKeepTheirTurnAndOpenEndedWorkMakesWay(t *testing.T) {
	r := NewRunner(t.Context())
	q := NewQueue(r)
	var done []string
	for _, name := range []string{"run", "pin", "run again", "save"} {
		endless := strings.HasPrefix(name, "run")
		q.Add(Order{Yields: endless, Work: func(ctx context.Context) Reply {
			if endless {
				<-ctx.Done()
			}
			return func() { done = append(done, name) }
		}})
	}
	finish(r)
	if want := []string{"run", "pin", "save"}; !slices.Equal(done, want) || !q.Idle() {
		t.Errorf("did %q, want %q", done, want)
	}
}

func TestOnlyTheLatestErrandIsHeard(t *testing.T) {
	r := NewRunner(t.Context())
	var latest Latest
	var heard []int
	for n := range 3 {
		latest.Start(r, func(_ context.Context, post func(Reply)) { post(func() { heard = append(heard, n) }) })
	}
	finish(r)
	if !slices.Equal(heard, []int{2}) {
		t.Errorf("heard %v", heard)
	}
}
