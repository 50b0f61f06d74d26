package cli

import (
	"os"
	"strings"

	"golang.org/x/term"

	"example.com/swale/internal/words"
)

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// columns returns the width of a terminal, or 80 for anything else.
func columns(file *os.File) int {
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}

// safeLines is words.Safe for a message of several lines.
func safeLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = words.Safe(line)
	}
	return strings.Join(lines, "\n")
}
