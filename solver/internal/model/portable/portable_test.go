package portable

import (
	"math"
	"testing"
)

func TestExpAndLogAgreeWithTheStandardLibrary(t *testing.T) {
	for x := -700.0; x < 700; x += 0.37 {
		want := math.Exp(x)
		if got := Exp(x); math.Abs(got-want) > 1e-15*want {
			t.Fatalf("Exp(%v) = %v, want %v", x, got, want)
		}
		if got := Log(want); math.Abs(got-x) > 1e-11 {
			t.Fatalf("Log(%v) = %v, want %v", want, got, x)
		}
	}
}
