package grid

import (
	"strconv"
	"testing"
)

func TestANumberIsShownAsItsFormatSays(t *testing.T) {
	for _, c := range []struct{ code, digits, shown, words string }{
		{`"WO-"0000`, "42", "WO-0042", "WO-"},
		{`0.00`, "1.1", "1.10", ""},
		{`0`, "1.4", "1.4", ""},
		{`000\-000`, "4217", "004-217", ""},
		{`#,##0.0" h";[Red]\-#,##0.0" h"`, "2", "2.0 h", "h"},
		{`[=1]0" hour";0" hours"`, "2", "2 hours", "hours"},
		{`0.0\ \m\i\n\u\t\e\s`, "2", "2.0 minutes", "minutes"},
		{`General" Std."`, "1.5", "1.5 Std.", "Std."},
		{`_-* #,##0_-;\-* #,##0_-;_-* "-"_-;_-@_-`, "1200", "1200", ""},
		{`0.00E+00`, "12", "12.00", ""},
	} {
		value, _ := strconv.ParseFloat(c.digits, 64)
		got := Cell{Text: c.digits, Kind: Number, format: parseFormat(c.code).of(value)}
		if got.Shown() != c.shown || got.Words() != c.words || got.format.kind != Number {
			t.Errorf("%s: got %q with %q", c.code, got.Shown(), got.Words())
		}
	}
}

func TestANameThatLooksLikeEscapesSurvivesThem(t *testing.T) {
	for _, name := range []string{"_x0041_x0042_", "_x005F_x0041_", "a_x000D_", "__x0041__x_"} {
		if got := unescaped(Escaped(name)); got != name {
			t.Errorf("%q came back as %q", name, got)
		}
	}
}
