package decode

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"example.com/swale/internal/words"
)

// Check says why a code page's name is not known.
func Check(codePage string) error {
	_, err := named(codePage)
	return err
}

// named takes the names of the web and of IANA, and the numbers of Windows and DOS.
func named(codePage string) (encoding.Encoding, error) {
	name := strings.ToLower(strings.TrimSpace(codePage))
	number := strings.TrimLeft(name, "cp-")
	eastAsian := map[string]string{"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5", "shiftjis": "shift_jis", "65001": "utf-8"}
	for _, spelling := range []string{name, eastAsian[number], "windows-" + number, "ibm" + number} {
		if found, err := htmlindex.Get(spelling); err == nil {
			return found, nil
		}
		if found, _ := ianaindex.IANA.Encoding(spelling); found != nil {
			return found, nil
		}
	}
	return nil, fmt.Errorf("there is no encoding %s; name one such as windows-1250, windows-1251, shift-jis, gbk, big5 or cp850", words.Quote(codePage))
}

// A Doubt is what speaks against reading bytes as Windows-1252.
type Doubt struct {
	Line int // from 1; 0 when nothing does
	// Grave says that names may be split or merged, and not only look wrong.
	Grave bool
}

// DoubtOf looks at the lines that are not UTF-8. In East Asian code pages, the second byte
// of a character may be a bar or a bracket, which would cut a name in two.
func DoubtOf(data []byte) (doubt Doubt) {
	number := 0
	for line := range bytes.Lines(data) {
		number++
		if mostlyUTF8(line) {
			continue
		}
		run, foreign, splits := 0, false, false
		for i, b := range line {
			if b < utf8.RuneSelf {
				splits = splits || run > 0 && strings.IndexByte(`|[]{}\`, b) >= 0 && (run > 2 || !isWestern(line[i-1]))
				run = 0
				continue
			}
			run++
			foreign = foreign || run > 3
			splits = splits || bytes.IndexByte([]byte{0x81, 0x8d, 0x8f, 0x90, 0x9d}, b) >= 0 // these are no characters, and would all read alike
		}
		switch {
		case splits:
			return Doubt{number, true}
		case foreign && doubt.Line == 0:
			doubt.Line = number
		}
	}
	return doubt
}

// isWestern reports whether a byte often ends a word in Windows-1252.
func isWestern(b byte) bool {
	return b >= 0xc0 || bytes.IndexByte([]byte{0x80, 0x92, 0x94, 0xa0, 0xb0, 0xb2, 0xb3}, b) >= 0
}
