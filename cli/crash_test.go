package cli

import (
	"errors"
	"fmt"
	"testing"

	"example.com/swale/solver"
)

func TestAFaultOfOursIsNotBadInput(t *testing.T) {
	crash := func() (status int) {
		defer survive(&status)
		panic("on purpose")
	}
	if got := [...]int{crash(), report(fmt.Errorf("plan.toml: %w", solver.ErrDropped), nil), report(errors.New("no such file"), nil)}; got != [...]int{4, 4, 2} {
		t.Errorf("the exit statuses are %v", got)
	}
}
