package gantt

import (
	"os"
	"testing"

	"example.com/swale/tui/internal/theme"
)

func TestAWideNameThatIsHalfCoveredLeavesABlank(t *testing.T) {
	a := make(strip, 8)
	a.write(-1, "鋸鋸鋸鋸鋸", nil)
	a.write(2, "|", nil)
	if got, want := a.String(), "  |鋸鋸 "; got != want {
		t.Errorf("drew %q, want %q", got, want)
	}
}

// BenchmarkRow styles a row of 40 bars and some closed time: by the strip's runs, and cell by cell.
func BenchmarkRow(b *testing.B) {
	th, a := theme.New("unicode", "256", os.Getenv), make(strip, 140)
	a.fill(0, len(a), "░", &th.Quiet)
	for n := range 40 {
		style, _ := th.Bar(n)
		a.write(3*n, "▏42", style)
	}
	byCell := func() (line string) {
		for _, c := range a {
			line += c.style.Render(c.glyph)
		}
		return line
	}
	for name, draw := range map[string]func() string{"runs": a.String, "cells": byCell} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(len(draw())), "bytes")
			}
		})
	}
}
