// Package config reads swale's settings from layers of config.toml files.
package config

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"example.com/swale/internal/words"
)

// A Config holds every setting. The built-in config.toml explains each one.
type Config struct {
	Format    int       `toml:"format"`
	Search    Search    `toml:"search"`
	Workbench Workbench `toml:"workbench"`
}

// Search holds the solver's settings.
type Search struct {
	Time       Duration `toml:"time"`
	Workers    int      `toml:"workers"`
	Seed       int64    `toml:"seed"`
	Landscapes bool     `toml:"landscapes"`
	Moves      string   `toml:"moves"`
	Steady     float64  `toml:"steady"`
}

// Workbench holds the screen's settings.
type Workbench struct {
	Workers   int      `toml:"workers"`
	FrameRate int      `toml:"frame_rate"`
	Glyphs    string   `toml:"glyphs"`
	Colours   string   `toml:"colours"`
	Mouse     bool     `toml:"mouse"`
	Steady    float64  `toml:"steady"`
	Autosave  Duration `toml:"autosave"`
	StateDir  string   `toml:"state_dir"`
}

const (
	format      = 1
	mostWorkers = 256
	mostSteady  = 1e15
)

// MoveSets are the values of Search.Moves.
var MoveSets = []string{"all", "lns", "light"}

// A RangeError says that a setting has a value of the right type that makes no sense.
type RangeError struct {
	Key    string // such as search.workers
	Wanted string
}

func (e *RangeError) Error() string { return e.Key + " must be " + e.Wanted }

// Validate returns a *RangeError for the first setting that makes no sense.
func (c *Config) Validate() error {
	for _, err := range []error{
		within("search.workers", c.Search.Workers, 0, mostWorkers),
		within("search.seed", c.Search.Seed, 0, math.MaxInt64),
		oneOf("search.moves", c.Search.Moves, MoveSets...),
		within("search.steady", c.Search.Steady, 0, mostSteady),
		within("workbench.workers", c.Workbench.Workers, 0, mostWorkers),
		within("workbench.frame_rate", c.Workbench.FrameRate, 1, 30),
		oneOf("workbench.glyphs", c.Workbench.Glyphs, "auto", "unicode", "ascii"),
		oneOf("workbench.colours", c.Workbench.Colours, "auto", "256", "16", "none"),
		within("workbench.steady", c.Workbench.Steady, 0, mostSteady),
		within("workbench.autosave", c.Workbench.Autosave, Duration(time.Second), Duration(time.Hour)),
	} {
		if err != nil {
			return err
		}
	}
	return nil
}

func within[N ~int | ~int64 | ~float64](key string, value, least, most N) error {
	if least <= value && value <= most {
		return nil
	}
	return &RangeError{key, fmt.Sprintf("from %v to %v, not %v", least, most, value)}
}

func oneOf(key, value string, choices ...string) error {
	if slices.Contains(choices, value) {
		return nil
	}
	return &RangeError{key, words.List(choices, "or") + ", not " + words.Quote(value)}
}

// A Duration is real time as people type it: "1m30s", or a number of seconds. It serves as a flag too.
type Duration time.Duration

// NoLimit is the Duration written "none".
const NoLimit Duration = math.MaxInt64

// Set reads a duration.
func (d *Duration) Set(text string) error {
	if text == "none" {
		*d = NoLimit
		return nil
	}
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	parsed, err := time.ParseDuration(text)
	if err != nil || parsed < 0 {
		return errors.New("write a time such as 500ms, 10s or 1m30s, or none")
	}
	*d = Duration(parsed)
	return nil
}

// UnmarshalText reads a duration from a file.
func (d *Duration) UnmarshalText(text []byte) error { return d.Set(string(text)) }

// MarshalText writes what UnmarshalText reads.
func (d Duration) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

func (d Duration) String() string {
	if d == NoLimit {
		return "none"
	}
	return time.Duration(d).String()
}

// Type names the flag's value in help.
func (Duration) Type() string { return "duration" }
