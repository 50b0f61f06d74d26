// Package text measures, cuts and wraps people's text for the screen. What comes out of it is
// harmless on a terminal, and takes as many cells there as Lip Gloss counts for it.
package text

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// spare is a blank that follows a letter, once for each further cell that some terminals give it.
// Lip Gloss gives one cell to कि, as newer terminals do, and tmux gives it two.
const spare = "\u2800"

// Glyphs yields what a terminal shows as one character, and its cells. What
// would steer the terminal, or take no room, comes as a question mark.
func Glyphs(text string) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		for text != "" {
			glyph, width := firstCluster(text)
			text = text[len(glyph):]
			first, size := utf8.DecodeRuneInString(glyph)
			switch {
			case glyph == spare:
				continue // Its letter has been given it again.
			case width < 1 || unicode.IsMark(first) || !utf8.ValidString(glyph) || strings.ContainsFunc(glyph, steers):
				glyph, width = "?", 1
			case size < len(glyph) && unicode.IsLetter(first):
				widest := max(width, widthByRune(glyph))
				glyph, width = glyph+strings.Repeat(spare, widest-width), widest
			}
			if !yield(glyph, width) {
				return
			}
		}
	}
}

func firstCluster(text string) (cluster string, width int) {
	if text[0] < utf8.RuneSelf && (len(text) == 1 || text[1] < utf8.RuneSelf) {
		return text[:1], 1
	}
	cluster, _ = ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
	return cluster, ansi.StringWidth(cluster)
}

// widthByRune counts cells as a terminal does that knows nothing of clusters.
func widthByRune(cluster string) (width int) {
	for _, r := range cluster {
		if !unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
			width += max(ansi.StringWidth(string(r)), 1)
		}
	}
	return width
}

func steers(r rune) bool {
	return unicode.IsControl(r) || r >= utf8.RuneSelf && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}
