package text

import (
	"math"
	"regexp"
	"strings"

	"github.com/charmbracelet/lipgloss"
)

// Width returns the cells that text takes.
func Width(text string) int {
	total := 0
	for _, width := range Glyphs(text) {
		total += width
	}
	return total
}

// Head returns as much of the start of text as fits in a width.
func Head(text string, width int) string {
	var head strings.Builder
	for glyph, w := range Glyphs(text) {
		if width -= w; width < 0 {
			break
		}
		head.WriteString(glyph)
	}
	return head.String()
}

// Tail returns as much of the end of text as fits in a width.
func Tail(text string, width int) string {
	var tail strings.Builder
	extra := Width(text) - width
	for glyph, w := range Glyphs(text) {
		if extra <= 0 {
			tail.WriteString(glyph)
		}
		extra -= w
	}
	return tail.String()
}

// Cut shortens text to a width, and shows that it did.
func Cut(text string, width int) string {
	if Width(text) <= width || width < 2 {
		return Head(text, width)
	}
	return Head(text, width-1) + "…"
}

// Abridge shortens a name in its middle, since names tend to differ at their ends.
func Abridge(name string, width int) string {
	if Width(name) <= width || width < 5 {
		return Head(name, width)
	}
	return Head(name, (width-1)/2) + "…" + Tail(name, width/2)
}

// margin is a paragraph's indent, with its number in a list.
var margin = regexp.MustCompile(`^ *(\d+\. |▸ )?`)

// Wrap breaks text into lines of a width, at spaces where it can. Later lines keep the first one's indent.
func Wrap(text string, width int) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		rest := Clean(paragraph)
		indent := strings.Repeat(" ", min(Width(margin.FindString(rest)), max(width, 0)/4))
		for head := Head(rest, max(width, 2)); head != rest; head = Head(rest, max(width, 2)) {
			if space := strings.LastIndexByte(rest[:len(head)+1], ' '); space > len(indent) {
				head = head[:space]
			}
			lines = append(lines, head)
			rest = indent + strings.TrimLeft(rest[len(head):], " ")
		}
		lines = append(lines, rest)
	}
	return lines
}

// Left cuts or pads text to a width.
func Left(text string, width int) string {
	return lipgloss.PlaceHorizontal(width, lipgloss.Left, Cut(text, width))
}

// Right is Left with the padding first.
func Right(text string, width int) string {
	return lipgloss.PlaceHorizontal(width, lipgloss.Right, Cut(text, width))
}

// Clean returns text as it may be drawn, at any length.
func Clean(text string) string { return Head(text, math.MaxInt) }
