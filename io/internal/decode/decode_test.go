package decode

import (
	"errors"
	"testing"
)

func TestTextThatMixesEncodingsKeepsBoth(t *testing.T) {
	for data, want := range map[string]string{
		"Bönô-Si\xeb":               "Bönô-Sië",
		"Müller\r\nM\xfcller \x80":  "Müller\nMüller €",
		"\xabCAF\xc9\xbb \xe0 8h":   "«CAFÉ» à 8h", // É» is also valid UTF-8
		"\xef\xbb\xbfone \xa0byte.": "one \u00a0byte.",
	} {
		if got, from, err := Text([]byte(data)); got != want || from != "Windows-1252" || err != nil {
			t.Errorf("%q = %q from %q, %v; want %q", data, got, from, err, want)
		}
	}
}

func TestBinaryIsNoText(t *testing.T) {
	for _, data := range []string{"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x03", "\xff\xfe\x00\x00a\x00\x00\x00b\x00\x00\x00"} {
		if text, _, err := Text([]byte(data)); !errors.Is(err, ErrBinary) {
			t.Errorf("%q was read as %q", data, text)
		}
	}
}
