package cli

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"runtime"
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

// cause strips the operation and path from an error, for a message that names the file itself.
func cause(err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return failed.Err
	}
	return err
}

// asciiOnly settles the glyphs setting, which may leave it to the locale.
func asciiOnly(glyphs string) bool {
	if glyphs != "auto" {
		return glyphs == "ascii"
	}
	locale := strings.ToLower(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG")))
	if locale == "" {
		return runtime.GOOS != "windows"
	}
	return !strings.Contains(strings.ReplaceAll(locale, "-", ""), "utf8")
}
