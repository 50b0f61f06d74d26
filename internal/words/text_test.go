package words

import (
	"math"
	"strings"
	"testing"
)

func TestSafeLeavesNothingForATerminalToActOn(t *testing.T) {
	for text, want := range map[string]string{
		"Müller 焊接 👩‍🏭":       "Müller 焊接 👩‍🏭",
		"\x1b[2Jgone":         "?[2Jgone",
		"\u009b31m\x07\x7f":   "?31m??",
		"a\tb\r\nc\u2028d":    "a b  c d",
		"cod\u202eexe\u2066.": "cod?exe?.",
		"broken\x9b\xff":      "broken??",
	} {
		if got := Safe(text); got != want {
			t.Errorf("Safe(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestNumbersReadAsAPlannerWritesThem(t *testing.T) {
	for _, c := range [][2]string{
		{Int(0), "0"}, {Int(999), "999"}, {Int(-123456), "-123,456"}, {Int(int64(math.MinInt64)), "-9,223,372,036,854,775,808"},
		{Number(1284), "1,284"}, {Number(6820.871), "6,820.87"}, {Number(999.999), "1,000"}, {Number(-10.5), "-10.5"},
		{Number(0.00125), "0.00125"}, {Number(-1e-12), "0"}, {Number(2.5e20), "2.5e+20"},
		{Signed(36), "+36"}, {Signed(-36), "-36"}, {Signed(0), "0"},
		{Count(1, "task"), "1 task"}, {Count(1200, "task"), "1,200 tasks"},
		{List([]string{"a", "b", "c"}, "or"), "a, b or c"}, {List(nil, "or"), ""},
		{Quote(strings.Repeat("é", 100)), `"` + strings.Repeat("é", 60) + `..."`},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
