package chart

import "github.com/guptarohit/asciigraph"

// Glyphs are the characters that a chart is drawn with. No two meanings share one, so colour is never needed.
type glyphs struct {
	strokes                         [3]asciigraph.CharSet
	faint                           asciigraph.CharSet
	fold, sideTick, corner          string
	base, baseTick                  string
	cursor, cursorFoot              string
	window                          [3]string // its start, its middle and its end
	marks, dots                     [2]string // by kind
	leftOf, rightOf, above, elision string
}

func glyphsFor(ascii bool) *glyphs {
	if ascii {
		return &plainGlyphs
	}
	return &boxGlyphs
}

var boxGlyphs = glyphs{
	strokes: [...]asciigraph.CharSet{stroke("─│╭╮╰╯"), stroke("━┃┏┓┗┛"), stroke("═║╔╗╚╝")},
	faint:   stroke("╌╎╭╮╰╯"), fold: "░", sideTick: "┤", corner: "└", base: "─", baseTick: "┬", cursor: "┊", cursorFoot: "▲",
	window: [3]string{"[", "═", "]"},
	marks:  [2]string{Current: "●", Lowest: "▽"}, dots: [2]string{WhatIf: "◆", Sample: "×"},
	leftOf: "◀", rightOf: "▶", above: "↑", elision: "…",
}

var plainGlyphs = glyphs{
	strokes: [...]asciigraph.CharSet{stroke("-|..''"), stroke("=!===="), stroke("~;~~~~")},
	faint:   stroke(".:...."), fold: "/", sideTick: "+", corner: "+", base: "-", baseTick: "+", cursor: ":", cursorFoot: "^",
	window: [3]string{"[", "=", "]"},
	marks:  [2]string{Current: "@", Lowest: "v"}, dots: [2]string{WhatIf: "*", Sample: "x"},
	leftOf: "<", rightOf: ">", above: "^", elision: "~",
}

// stroke reads a line's characters: across, upright, and the four corners from top left to bottom right.
func stroke(characters string) asciigraph.CharSet {
	c := []rune(characters)
	return asciigraph.CharSet{
		Horizontal: string(c[0]), VerticalLine: string(c[1]), EndCap: string(c[0]), StartCap: " ",
		ArcDownRight: string(c[2]), ArcDownLeft: string(c[3]), ArcUpRight: string(c[4]), ArcUpLeft: string(c[5]),
	}
}

func (c Chart) strokeOf(series int) asciigraph.CharSet {
	g := glyphsFor(c.ASCII)
	if c.Series[series].Faint {
		return g.faint
	}
	return g.strokes[c.rankOf(series)%len(g.strokes)]
}

func (c Chart) inkOf(series int) Ink {
	if c.Series[series].Faint {
		return Ink{FaintRole, series}
	}
	return Ink{CurveRole, series}
}

// rankOf counts the series before one that are not faint.
func (c Chart) rankOf(series int) (rank int) {
	for _, s := range c.Series[:series] {
		if !s.Faint {
			rank++
		}
	}
	return rank
}

// tagOf returns the letter that names one of several series on its curve and in the legend, or "".
func (c Chart) tagOf(series int) string {
	const tags = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	rank := c.rankOf(series)
	if c.Series[series].Faint || rank >= len(tags) || c.rankOf(len(c.Series)) < 2 {
		return ""
	}
	return tags[rank : rank+1]
}
