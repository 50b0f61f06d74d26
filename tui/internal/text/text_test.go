package text

import (
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/lipgloss"
	"pgregory.net/rapid"
)

func TestWhateverIsCutStaysTextAndKeepsItsWidth(t *testing.T) {
	pieces := []string{"a", " ", "鋸", "🪑", "e\u0301", "\u0301", "कि", "❤️", "\x1b[5m", "\a", "\n", "\t", "\u202e", "\u009b", "\xff", "\u200b"}
	rapid.Check(t, func(t *rapid.T) {
		name, width := strings.Join(rapid.SliceOf(rapid.SampledFrom(pieces)).Draw(t, "name"), ""), rapid.IntRange(0, 12).Draw(t, "width")
		line := Left(Abridge(name, width), width)
		if lipgloss.Width(line) != width || lipgloss.Width(Anchor(line)) != width || strings.ContainsFunc(line, steers) {
			t.Fatalf("the line is %q", line)
		}
		if ascii := ASCII(line); len(ascii) != width {
			t.Fatalf("in ASCII, %q is %q", line, ascii)
		}
	})
}

func TestASCIIKeepsLettersShapesAndStyles(t *testing.T) {
	if got, want := ASCII("╭─ \x1b[1mCafé\x1b[0m → Müller\n⚑"), "+- \x1b[1mCafe\x1b[0m > Muller\n^"; got != want {
		t.Errorf("drew %q, want %q", got, want)
	}
}

func TestAWordHasRoomForTheWidestReadingOfItsLetters(t *testing.T) {
	for word, cells := range map[string]int{"किताब": 5, "กำลัง": 4, "ﾊﾟﾝ": 3} {
		if Width(word) != cells || !strings.Contains(Anchor(Clean(word)), word) {
			t.Errorf("%s takes %d cells, want %d, and is sent as %q", word, Width(word), cells, Anchor(Clean(word)))
		}
	}
}

func TestWrapBreaksAtSpacesAndHangsUnderANumber(t *testing.T) {
	got := Wrap(" 1. waits for the mixer\nunbreakable-long-name", 16)
	if want := []string{" 1. waits for", "    the mixer", "unbreakable-long", "-name"}; !slices.Equal(got, want) {
		t.Errorf("wrapped as %q, want %q", got, want)
	}
}
