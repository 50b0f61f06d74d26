package chart

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/swale/internal/words"
)

const legendGap = 2

// An entry explains one sign.
type entry struct {
	sign, name string
	ink        Ink
}

func (e entry) width() int { return widthOf(e.sign) + widthOf(e.name) }

// legend fills at most some lines. Series that do not fit are counted.
func (c Chart) legend(most int) [][]entry {
	signs := c.signEntries()
	var curves []entry
	for i := range c.Series[:min(len(c.Series), most*c.Width/4)] {
		curves = append(curves, c.curveEntry(i))
	}
	for shown := len(curves); ; shown-- {
		entries := slices.Clone(curves[:shown])
		if left := len(c.Series) - shown; left > 0 {
			entries = append(entries, entry{name: fmt.Sprintf("+%s more", words.Int(left))})
		}
		if lines := wrap(append(entries, signs...), c.Width); len(lines) <= most || shown <= 1 {
			return lines[:min(most, len(lines))]
		}
	}
}

func (c Chart) curveEntry(series int) entry {
	g := glyphsFor(c.ASCII)
	across := g.stroke(series).Horizontal
	sign := strings.Repeat(across, 2)
	if c.crowded() {
		sign = cmp.Or(tagOf(series), ".")
	} else if len(c.Series) > 1 {
		sign = across + tagOf(series) + across
	}
	name := []rune(c.plain(words.Safe(c.Series[series].Name)))
	if room := max(1, c.Width-5); widthOf(string(name)) > room {
		name = name[:min(len(name), room)]
		for widthOf(string(name)) >= room {
			name = name[:len(name)-1]
		}
		name = append(name, []rune(g.elision)...)
	}
	return entry{sign, " " + string(name), Ink{CurveRole, series}}
}

func (c Chart) signEntries() []entry {
	g := glyphsFor(c.ASCII)
	var entries []entry
	for kind, name := range [...]string{Current: " as scheduled", Lowest: " lowest"} {
		if slices.ContainsFunc(c.Marks, func(m Mark) bool { return m.Kind == MarkKind(kind) }) {
			entries = append(entries, entry{g.marks[kind], name, Ink{Role: CurrentRole + Role(kind)}})
		}
	}
	for kind, name := range [...]string{WhatIf: " what if", Sample: " sampled cut"} {
		if slices.ContainsFunc(c.Dots, func(d Dots) bool { return d.Kind == DotKind(kind) && len(d.Points) > 0 }) {
			entries = append(entries, entry{g.dots[kind], name, Ink{Role: WhatIfRole + Role(kind)}})
		}
	}
	if c.Window != nil {
		entries = append(entries, entry{strings.Join(g.window[:], ""), " " + windowName, Ink{Role: WindowRole}})
	}
	return entries
}

func wrap(entries []entry, width int) (lines [][]entry) {
	used := 0
	for _, e := range entries {
		if len(lines) == 0 || used+e.width() > width {
			lines, used = append(lines, nil), 0
		}
		lines[len(lines)-1], used = append(lines[len(lines)-1], e), used+e.width()+legendGap
	}
	return lines
}
