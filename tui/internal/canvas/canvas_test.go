package canvas

import (
	"image"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"
)

func TestWhateverIsDrawnStaysTextAndStaysInItsArea(t *testing.T) {
	pieces := []string{"a", " ", "鋸", "🪑", "e\u0301", "\u0301", "\x1b[2J", "\a", "\n", "\t", "\u202e", "\u009b", "\xff", "\u200b"}
	rapid.Check(t, func(t *rapid.T) {
		ascii := rapid.Bool().Draw(t, "ascii")
		c := New(12, 1, ascii)
		c.Whole().Text(0, 0, "<----------|", Style{})
		for range 3 {
			text := strings.Join(rapid.SliceOf(rapid.SampledFrom(pieces)).Draw(t, "text"), "")
			c.Area(image.Rect(1, 0, 11, 1)).Text(rapid.IntRange(-3, 12).Draw(t, "x"), 0, text, Style{})
		}
		line := c.String()
		if ansi.StringWidth(line) != 12 || line[0] != '<' || line[len(line)-1] != '|' || strings.ContainsFunc(line, steers) {
			t.Fatalf("the line is %q", line)
		}
		if ascii && strings.ContainsFunc(line, func(r rune) bool { return r > unicode.MaxASCII }) {
			t.Fatalf("%q is not ASCII", line)
		}
	})
}

func TestStylesAreSentOnlyWhereTheyChange(t *testing.T) {
	c := New(9, 1, false)
	a := c.Whole()
	a.Text(0, 0, "a", Style{Fore: Palette(1), Bold: true})
	a.Text(2, 0, "b", Style{Fore: Palette(9), Bold: true})
	a.Text(3, 0, "c", Style{Back: Palette(110)})
	if got, want := c.String(), "\x1b[1;31ma \x1b[91mb\x1b[0;48;5;110mc\x1b[m"; got != want {
		t.Errorf("sent %q, want %q", got, want)
	}
}

func TestASCIIKeepsLettersAndShapes(t *testing.T) {
	c := New(20, 1, true)
	c.Whole().Text(0, 0, "╭─ Café → Müller ⚑", Style{})
	if got, want := c.String(), "+- Cafe > Muller ^"; got != want {
		t.Errorf("drew %q, want %q", got, want)
	}
}

func TestWrapBreaksAtSpacesAndHangsUnderANumber(t *testing.T) {
	got := Wrap(" 1. waits for the mixer\nunbreakable-long-name", 16)
	if want := []string{" 1. waits for", "    the mixer", "unbreakable-long", "-name"}; !slices.Equal(got, want) {
		t.Errorf("wrapped as %q, want %q", got, want)
	}
}
