package files

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"example.com/swale/internal/near"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/decode"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/sheet/answers"
)

// A format is one kind of file that holds a plan.
type format struct {
	name    string
	endings []string // only to choose whose errors to show when no format fits
	// fits says from the content whether the file is meant as this format, even if it has mistakes.
	fits func(*source) bool
	// read sets Plan and Notes. Index and Format are filled in if it leaves them.
	read func(*source) (*Opened, error)
}

// formats lists them in the order in which they are tried.
func formats() []format {
	return slices.Concat(planFormats(), layoutFormats(), sheetFormats())
}

// Formats lists the names that Options.Format takes.
func Formats() []string {
	var names []string
	for _, f := range formats() {
		names = append(names, f.name)
	}
	return names
}

// A source is a file being read.
type source struct {
	name    string
	data    []byte
	options Options
	path    string // "" for content that is no file
	folder  bool
	told    func() (*answers.File, error)

	decoded  bool
	clean    string
	encoding string
	err      error
}

// text returns the content as clean UTF-8, or "" and an error if it is binary.
func (s *source) text() (string, error) {
	if !s.decoded {
		s.clean, s.encoding, s.err = decode.TextIn(s.data, s.options.Encoding)
		s.decoded = true
	}
	return s.clean, s.err
}

// answers reads the file of them, once it is known that this is a spreadsheet.
func (s *source) answers() (*answers.File, error) {
	if s.told == nil {
		s.told = sync.OnceValues(func() (*answers.File, error) {
			return loadAnswers(AnswersPath(s.path, s.options), s.options.AnswersFile != "", s.options.Answers)
		})
	}
	return s.told()
}

func formatOf(s *source) (format, error) {
	if s.folder {
		return format{name: "folder", read: readFolder}, nil
	}
	all := formats()
	if name := s.options.Format; name != "" {
		if i := slices.IndexFunc(all, func(f format) bool { return strings.EqualFold(f.name, name) }); i >= 0 {
			return all[i], nil
		}
		return format{}, fault.At(0, "there is no format %s%s", words.Quote(name), near.Choice(name, Formats()...))
	}
	if err := refuseForeign(s); err != nil {
		return format{}, err
	}
	if i := slices.IndexFunc(all, func(f format) bool { return f.fits(s) }); i >= 0 {
		return all[i], nil
	}
	ending := strings.ToLower(filepath.Ext(s.name))
	text, err := s.text()
	switch i := slices.IndexFunc(all, func(f format) bool { return slices.Contains(f.endings, ending) }); {
	case err == nil && strings.TrimSpace(text) == "":
		return format{}, fault.At(0, "the file is empty")
	case i >= 0:
		return all[i], nil
	case err != nil && !errors.Is(err, decode.ErrBinary):
		return format{}, err
	case err != nil:
		return format{}, fault.At(0, "this is not a text file or a workbook, so it holds no plan")
	default:
		return format{}, fault.At(0, "this is no plan in TOML or JSON, no sheet of tasks and no benchmark layout that is known; "+
			"to see why it does not fit one, name that with --format")
	}
}
