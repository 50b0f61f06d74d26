package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// Anchor readies a finished frame for terminals, which disagree on the width of emoji and of many scripts.
// After each such word it names the next column, so that nothing else on the line can shift.
func Anchor(frame string) string {
	lines := strings.Split(frame, "\n")
	for y, line := range lines {
		if strings.ContainsFunc(line, mayShift) {
			// Without wrapping, a word that comes out too wide cannot spill onto the next line.
			lines[y] = ansi.ResetModeAutoWrap + anchored(line) + ansi.SetModeAutoWrap
		}
	}
	return strings.Join(lines, "\n")
}

// mayShift is false of Latin, Greek and Cyrillic letters, and of the signs that the screen is drawn with.
func mayShift(r rune) bool {
	return r >= 0x300 && (r < 0x370 || r >= 0x483) && (r < 0x2010 || r > 0x22ff) && (r < 0x2500 || r > 0x25fc) && r != '⚑' && r != '✗'
}

func anchored(line string) string {
	var out strings.Builder
	for column := 1; line != ""; {
		piece, width := firstPiece(line)
		if !strings.ContainsFunc(piece, mayShift) {
			out.WriteString(piece)
			line, column = line[len(piece):], column+width
			continue
		}
		word := firstWord(line)
		line, width = line[len(word):], ansi.StringWidth(word)
		// The spare cells come first, so that the renderer still counts them and the word may cover them.
		out.WriteString(ansi.EraseCharacter(width) + strings.Repeat(" ", strings.Count(word, spare)))
		out.WriteString(ansi.CursorHorizontalAbsolute(column) + strings.ReplaceAll(word, spare, ""))
		column += width
		out.WriteString(ansi.CursorHorizontalAbsolute(column))
	}
	return out.String()
}

// firstPiece returns the change of style or the character that a styled line starts with.
func firstPiece(line string) (piece string, width int) {
	if end := strings.IndexByte(line, 'm'); line[0] == ansi.ESC && end > 0 {
		return line[:end+1], 0
	}
	return firstCluster(line)
}

// firstWord keeps letters together, since they may join. An emoji stands alone.
func firstWord(line string) string {
	end := 0
	for end < len(line) {
		cluster, _ := firstCluster(line[end:])
		first, _ := utf8.DecodeRuneInString(cluster)
		switch {
		case unicode.IsLetter(first) || cluster == spare:
			end += len(cluster)
		case end == 0:
			return cluster
		default:
			return line[:end]
		}
	}
	return line
}
