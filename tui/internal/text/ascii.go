package text

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// lookalikes gives each ASCII character the signs that it stands in for.
var lookalikes = map[string]string{
	"+": "╭╮╰╯┼┤├┬┴┌┐└┘◆", "-": "─−–—╌╴╶▃", "|": "│▏┃┊╎‖", "=": "━═▅", "#": "┏┓┗┛█▓▇■",
	">": "▸→›»", "<": "◂←‹«", "v": "▾↓▼", "^": "▴↑▲⚑", ".": "·…▂┄", "_": "▁", ":": "▄", "%": "▆▒",
	"/": "░", "*": "●•", "o": "○◇", "x": "×✗", "~": "≈", "w": "ω", "p": "π", "'": "‘’", `"`: "“”", " ": "\u00a0" + spare,
}

var standIns = func() map[rune]string {
	table := map[rune]string{}
	for ascii, signs := range lookalikes {
		for _, sign := range signs {
			table[sign] = ascii
		}
	}
	return table
}()

// plain returns the ASCII character nearest to a glyph: a sign's lookalike, or a letter without its accent.
func plain(glyph string) string {
	r, _ := utf8.DecodeRuneInString(glyph)
	if r < utf8.RuneSelf {
		return glyph[:1]
	}
	if ascii, ok := standIns[r]; ok {
		return ascii
	}
	if bare := norm.NFKD.String(glyph); bare[0] >= ' ' && bare[0] <= '~' {
		return bare[:1]
	}
	return "?"
}

// ASCII draws a finished frame with the nearest ASCII characters, each in the cells of the one that it replaces.
func ASCII(frame string) string {
	var out strings.Builder
	for frame != "" {
		piece, width := firstPiece(frame)
		frame = frame[len(piece):]
		if width > 0 {
			piece = plain(piece) + strings.Repeat("?", width-1)
		}
		out.WriteString(piece)
	}
	return out.String()
}
