package files

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/decode"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/planfile"
	"example.com/swale/io/internal/tree"
	"example.com/swale/solver/plan"
)

// WritePlan writes a valid plan as "toml" or "json", for people to read. Nothing is lost.
func WritePlan(w io.Writer, p *plan.Plan, format string) error {
	if format != "toml" && format != "json" {
		return fmt.Errorf("a plan cannot be written as %s%s", words.Quote(format), near.Choice(format, "toml", "json"))
	}
	return planfile.Write(w, p, format == "toml")
}

func planFormats() []format {
	return []format{
		{name: "json", endings: []string{".json"}, fits: looksLikeJSON, read: planReader(tree.JSON)},
		{name: "toml", endings: []string{".toml"}, fits: looksLikeTOML, read: planReader(tree.TOML)},
	}
}

func planReader(parse func(string) (tree.Value, error)) func(*source) (*Opened, error) {
	return func(s *source) (*Opened, error) {
		text, err := s.text()
		if err != nil {
			return nil, err
		}
		root, err := parse(text)
		if list, ok := errors.AsType[*fault.Error](err); ok && s.encoding == decode.Guessed {
			list.Add(fault.Problem{Message: "the file is not UTF-8, which may be the cause; save it as UTF-8"})
		}
		if err != nil {
			return nil, err
		}
		ix, err := planfile.Read(root)
		if err != nil {
			return nil, err
		}
		return &Opened{Plan: ix.Plan, Index: ix, Notes: planfile.Doubts(ix.Plan)}, nil
	}
}

func looksLikeJSON(s *source) bool {
	text, _ := s.text()
	return strings.HasPrefix(strings.TrimSpace(text), "{")
}

var tomlOpening = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(\[\[? *["']?[A-Za-z_][\w."' -]*\]\]?\s*(#|$)|["']?[A-Za-z_$][\w."'-]*[\s\x{a0}]*=)`)
})

// looksLikeTOML goes by the first line that says anything: a header, or a key and "=".
// A plan's own headers also tell, should that line be the one with a mistake.
func looksLikeTOML(s *source) bool {
	text, _ := s.text()
	opening := text[:min(len(text), 1<<16)]
	if slices.ContainsFunc([]string{"\n[[resource]]\n", "\n[[job]]\n", "\n[[task]]\n"}, func(header string) bool { return strings.Contains(opening, header) }) {
		return true
	}
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if line != "" && line[0] != '#' {
			return strings.ContainsAny(line, "[=") && !strings.HasPrefix(line, "sep=") && tomlOpening().MatchString(line)
		}
	}
	return false
}
