package near

import (
	"slices"
	"strings"
	"testing"
)

func TestWordFindsSlipsAndNothingElse(t *testing.T) {
	known := slices.Values([]string{"id", "due", "duration", "release", "task", "Öfen"})
	for typed, want := range map[string]string{
		"duraton": "duration", "druation": "duration", "Duration": "duration", "tasks": "task", "deu": "due",
		"ID": "id", "ofen": "Öfen", "due_": "due", "colour": "", "x": "", "": "", strings.Repeat("İ", 40): "",
	} {
		if got := Word(typed, known); got != want {
			t.Errorf("Word(%q) = %q, want %q", typed, got, want)
		}
	}
}

func TestChoiceListsAllWhenNoneIsClose(t *testing.T) {
	if got := Choice("fastest", "min", "max", "sum"); got != "; use min, max or sum" {
		t.Error(got)
	}
	if got := Choice("mxa", "min", "max"); got != `; did you mean "max"?` {
		t.Error(got)
	}
}
