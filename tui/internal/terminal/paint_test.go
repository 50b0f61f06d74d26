package terminal

import "testing"

func TestOnlyLinesThatDifferAreSent(t *testing.T) {
	shown := []string{"1 move", "gantt", "hints"}
	if got := changes(shown, shown, 10); got != "" {
		t.Errorf("the same frame sent %q", got)
	}
	if got, want := changes(shown, []string{"1 move", "full width", "keys"}, 10), "\x1b[2;1Hfull width\x1b[3;1Hkeys\x1b[K"; got != want {
		t.Errorf("sent %q, want %q", got, want)
	}
}
