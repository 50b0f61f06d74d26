package canvas

import (
	"iter"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// glyphs yields what a terminal shows as one character, and its cells. What
// would steer the terminal, or take no room, comes as a question mark.
func glyphs(text string) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		for text != "" {
			glyph, width := text[:1], 1
			if text[0] >= utf8.RuneSelf || len(text) > 1 && text[1] >= utf8.RuneSelf {
				glyph, width = ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
			}
			text = text[len(glyph):]
			if width < 1 || width > 2 || !utf8.ValidString(glyph) || strings.ContainsFunc(glyph, steers) {
				glyph, width = "?", 1
			}
			if !yield(glyph, width) {
				return
			}
		}
	}
}

func steers(r rune) bool {
	return unicode.IsControl(r) || r >= utf8.RuneSelf && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Width returns the cells that text takes.
func Width(text string) int {
	total := 0
	for _, width := range glyphs(text) {
		total += width
	}
	return total
}

// Head returns as much of the start of text as fits in a width.
func Head(text string, width int) string {
	var head strings.Builder
	for glyph, w := range glyphs(text) {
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
	for glyph, w := range glyphs(text) {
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
var margin = regexp.MustCompile(`^ *(\d+\. )?`)

// Wrap breaks text into lines of a width, at spaces where it can. Later lines keep the first one's indent.
func Wrap(text string, width int) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		rest := Head(paragraph, Width(paragraph))
		indent := strings.Repeat(" ", min(len(margin.FindString(rest)), max(width, 0)/4))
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
