package config

import (
	"strings"
	"testing"

	"example.com/swale/internal/words"
)

func FuzzSettings(f *testing.F) {
	defaults, text := builtIn(f)
	f.Add(text)
	f.Add("[solve]\ntime = 3\nwrokers = 2\n\"\\u001b\" = [{a = 1}]")
	f.Fuzz(func(t *testing.T, text string) {
		meantForSwale(text)
		c := defaults
		err := c.override("file", text)
		if err == nil {
			if err := c.Validate(); err != nil {
				t.Fatalf("accepted, though %v", err)
			}
			return
		}
		if message := strings.ReplaceAll(err.Error(), "\n", " "); words.Safe(message) != message {
			t.Fatalf("unsafe: %q", message)
		}
	})
}
