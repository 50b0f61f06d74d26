package chart

import (
	"cmp"
	"runtime"
	"strings"
)

// ASCIIOnly settles the glyphs setting. Anything but "ascii" or "unicode" leaves it to the locale.
func ASCIIOnly(glyphs string, getenv func(string) string) bool {
	if glyphs == "ascii" || glyphs == "unicode" {
		return glyphs == "ascii"
	}
	locale := strings.ToLower(cmp.Or(getenv("LC_ALL"), getenv("LC_CTYPE"), getenv("LANG")))
	if locale == "" {
		return runtime.GOOS != "windows"
	}
	return !strings.Contains(strings.ReplaceAll(locale, "-", ""), "utf8")
}
