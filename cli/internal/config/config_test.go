package config

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"
	"unicode/utf16"
)

func builtIn(t testing.TB) (Config, string) {
	t.Helper()
	text, err := readText("../../../config.toml")
	if err != nil {
		t.Fatal(err)
	}
	c, err := Defaults(text)
	if err != nil {
		t.Fatal(err)
	}
	return c, text
}

func file(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), fileName)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestBuiltInFileSetsAndExplainsEverySetting(t *testing.T) {
	c, text := builtIn(t)
	if err := c.override("built-in", text); err != nil {
		t.Fatal(err)
	}
	lines, root := strings.Split(text, "\n"), reflect.TypeFor[Config]()
	for i, heading := range keysOf(root) {
		for _, key := range keysOf(root.Field(i).Type) {
			if line := lineOf(text, heading, key); line < 2 || !strings.HasPrefix(lines[line-2], "#") {
				t.Errorf("%s.%s is missing, or has no comment", heading, key)
			}
		}
	}
}

func TestEachLayerOverridesOnlyWhatItSets(t *testing.T) {
	want, _ := builtIn(t)
	got, _, err := Layers{
		User:  file(t, "[search]\nseed = 2\nworkers = 2\ntime = 2"),
		Local: file(t, "[search]\nseed = 3\nworkers = 3"),
		Named: file(t, "search.seed = 4"),
	}.Over(want)
	want.Search.Seed, want.Search.Workers, want.Search.Time = 4, 3, Duration(2*time.Second)
	if err != nil || got != want {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
}

func TestAnotherProgramsFileIsLeftAlone(t *testing.T) {
	defaults, _ := builtIn(t)
	for _, text := range []string{
		"baseURL = 'https://example.com'\n[search]\ntime = 3",
		"[search]\nengine = 'lunr'",
		"[build]\njobs = 4",
		"not TOML at all {",
		strings.Repeat("# long\n", mostBytes),
	} {
		if got, _, err := (Layers{Local: file(t, text)}).Over(defaults); err != nil || got != defaults {
			t.Errorf("%.40q gave %+v, %v", text, got, err)
		}
	}
}

func TestMistakesAreNamedWithTheirLine(t *testing.T) {
	defaults, _ := builtIn(t)
	for text, want := range map[string]string{
		"[search]\nworkres = 2":           `:2: unknown setting "search.workres"; did you mean workers?`,
		"[serach]\nworkers = 2":           `:1: unknown setting "serach"; did you mean search?`,
		"[search]\nseed = 1\nmouse = 1":   `:3: unknown setting "search.mouse"; did you mean`,
		"[search]\nseed = 1\nglyphs = ''": `:3: unknown setting "search.glyphs"; did you mean glyphs under [workbench]?`,
		"[search]\nSeed = 2":              `:2: unknown setting "search.Seed"; did you mean seed?`,
		"[search]\nlandscapes = 'on'":     ":2: search.landscapes must be true or false",
		"[search]\n\nmoves = 'fast'":      `:3: search.moves must be all, lns or light, not "fast"`,
		"[search]\nsteady = nan":          ":2: search.steady must be from 0 to",
		"[search]\ntime = 'soon'":         ":2: write a time such as",
		"[search]\ntime = 10s":            ":2: ",
		"[search]\ntime = '3s\nseed = 1":  ":2: ",
		"\nsearch = { seed = 'x' }":       ":2: search.seed must be",
		"format = 2\n[search]\nseed = 1":  ":1: it has format 2",
	} {
		_, _, err := Layers{Local: file(t, text)}.Over(defaults)
		if err == nil || !strings.Contains(err.Error(), fileName+want) {
			t.Errorf("%q gave %v, want %q", text, err, want)
		}
	}
}

func TestFilesAreReadAsWindowsSavesThem(t *testing.T) {
	defaults, _ := builtIn(t)
	text := "\ufeff[search]\r\nseed = 7\r\n"
	var wide []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for _, saved := range []string{text, string(wide)} {
		if got, _, err := (Layers{Local: file(t, saved)}).Over(defaults); err != nil || got.Search.Seed != 7 {
			t.Errorf("%q gave seed %d, %v", saved, got.Search.Seed, err)
		}
	}
}
