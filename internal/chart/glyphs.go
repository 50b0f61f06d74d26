package chart

import "github.com/guptarohit/asciigraph"

// Glyphs are the characters that a chart is drawn with. No two meanings share one, so colour is never needed.
type glyphs struct {
	strokes                         [mostStrokes]asciigraph.CharSet
	side, sideTick, corner          string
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
	side:    "│", sideTick: "┤", corner: "└", base: "─", baseTick: "┬", cursor: "┊", cursorFoot: "▲",
	window: [3]string{"[", "═", "]"},
	marks:  [2]string{Current: "●", Lowest: "▽"}, dots: [2]string{WhatIf: "◆", Sample: "×"},
	leftOf: "◀", rightOf: "▶", above: "↑", elision: "…",
}

var plainGlyphs = glyphs{
	strokes: [...]asciigraph.CharSet{stroke("-|..''"), stroke("=!===="), stroke("~;~~~~")},
	side:    "|", sideTick: "+", corner: "+", base: "-", baseTick: "+", cursor: ":", cursorFoot: "^",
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

func (g *glyphs) stroke(series int) asciigraph.CharSet { return g.strokes[series%len(g.strokes)] }

// tagOf returns the letter that names a series on its curve and in the legend.
func tagOf(series int) string {
	const tags = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	if series < len(tags) {
		return tags[series : series+1]
	}
	return ""
}
