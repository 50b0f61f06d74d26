// Package files reads and writes plans and schedules: TOML and JSON, spreadsheets,
// the public benchmark layouts, and exports. A format is recognised from the content.
package files

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"time"

	"example.com/swale/internal/disk"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/decode"
	"example.com/swale/io/internal/fault"
	"example.com/swale/solver/plan"
)

// Options settle what a file's content leaves open. The zero value suits most files.
type Options struct {
	Format string // one of Formats; "" recognises it
	Index  int    // which of a file's many instances, from 1
	H      string // a common due date's factor, as a decimal: "0.4"

	Encoding string // the code page of a text file that is not Unicode: "windows-1251"

	// For spreadsheets.
	Columns map[string]string // the header of a column, by what it holds: "duration"
	Dates   string            // "dmy" or "mdy"
	Origin  time.Time
	// Now is when an export was taken. In any plan with dates, nothing new starts earlier.
	Now time.Time
	// AnswersFile is read in place of the one that AnswersPath would find, and Answers are laid over it.
	AnswersFile string
	Answers     []Answer
}

// Opened is a file's plan, and how it was read.
type Opened struct {
	Plan      *plan.Plan
	Index     *plan.Index // of Plan, which is therefore valid
	Format    string
	Notes     []string  // what a person should know of how it was read, with any warnings last; safe to print
	Instances []string  // the names of all the instances, in a file of many
	Export    bool      // it comes from an ERP or has feedback, and so depends on Options.Now
	Taken     time.Time // when the export was, by Options.Now or its own word; zero if neither says

	routings *routings // nil where there are none
}

// Warnings returns the notes which say that the plan may not be the one that was meant.
func (o *Opened) Warnings() []string {
	return slices.DeleteFunc(slices.Clone(o.Notes), func(note string) bool { return !strings.HasPrefix(note, fault.Warning) })
}

// Open reads the plan in a file or a folder of tables, or on standard input if the path is "-".
func Open(path string, options Options) (*Opened, error) {
	s, err := openSource(path, options)
	if err != nil {
		return nil, err
	}
	return s.open()
}

func openSource(path string, options Options) (*source, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() && path != "-" {
		return &source{name: path, path: path, folder: true, options: options}, nil
	}
	name, data, err := load(path)
	return &source{name: name, path: path, data: data, options: options}, err
}

// Read reads a plan from a file's content. The name is only for messages.
// The error is a *Question when an option would settle it, and otherwise an *Error.
func Read(name string, data []byte, options Options) (*Opened, error) {
	return (&source{name: name, data: data, options: options}).open()
}

func (s *source) open() (*Opened, error) {
	opened, err := read(s)
	if err != nil {
		return nil, named(s.name, err)
	}
	warnings := opened.Warnings()
	opened.Notes = append(slices.DeleteFunc(opened.Notes, func(note string) bool { return slices.Contains(warnings, note) }), warnings...)
	for i, note := range opened.Notes {
		opened.Notes[i] = words.Safe(note)
	}
	return opened, nil
}

func read(s *source) (*Opened, error) {
	if len(s.data) > disk.MaxSize {
		return nil, errTooLarge()
	}
	if name := s.options.Encoding; name != "" {
		if err := decode.Check(name); err != nil {
			return nil, err
		}
	}
	f, err := formatOf(s)
	if err != nil {
		return nil, err
	}
	opened, err := f.read(s)
	if err != nil {
		return nil, err
	}
	if s.options.Index > max(1, len(opened.Instances)) || s.options.Index < 0 {
		return nil, fault.At(0, "there is no instance %d: the file holds one plan", s.options.Index)
	}
	opened.Format = cmp.Or(opened.Format, f.name)
	opened.Notes = append(opened.Notes, s.encodingNotes()...)
	if now := s.options.Now; !now.IsZero() {
		instant, err := words.ClockOf(opened.Plan).FromWall(now.Truncate(time.Minute))
		if err != nil {
			return nil, fault.At(0, "--now: %v", err)
		}
		if max(instant, 0) != opened.Plan.Now {
			opened.Plan.Now, opened.Index = max(instant, 0), nil
		}
	}
	if opened.Index == nil {
		opened.Index, err = opened.Plan.Index()
	}
	return opened, err
}

// encodingNotes says when the code page was a guess.
func (s *source) encodingNotes() []string {
	if s.encoding != decode.Guessed || s.options.Encoding != "" {
		return nil
	}
	note := "The file is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8 or name its code page with --encoding."
	if line := decode.DoubtOf(s.data).Line; line > 0 {
		return []string{fmt.Sprintf("%sline %d looks like another alphabet. %s", fault.Warning, line, note)}
	}
	return []string{note}
}

// load returns a file's name for messages, and its content.
func load(path string) (name string, data []byte, err error) {
	file, name := os.Stdin, "standard input"
	if path != "-" {
		file, err = os.Open(path)
		if err != nil {
			return path, nil, named(path, withoutPath(path, err))
		}
		name = path
		defer func() { _ = file.Close() }() // nothing was written
	}
	var content bytes.Buffer
	if info, err := file.Stat(); err == nil {
		switch {
		case info.IsDir():
			return name, nil, named(name, errors.New("it is a folder, not a file"))
		case info.Size() > disk.MaxSize:
			return name, nil, named(name, errTooLarge())
		}
		content.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := content.ReadFrom(io.LimitReader(file, disk.MaxSize+1)); err != nil {
		return name, nil, named(name, withoutPath(path, err))
	}
	return name, content.Bytes(), nil
}

func errTooLarge() error {
	return fault.At(0, "the file is larger than the limit of %d MB", disk.MaxSize>>20)
}

// withoutPath keeps a message from naming its file twice.
func withoutPath(path string, err error) error {
	cause := &fault.Error{Problems: []fault.Problem{{Message: disk.Cause(err).Error()}}, Cause: err}
	if errors.Is(err, fs.ErrNotExist) {
		cause.Problems[0].Message = "there is no such file" + similarFile(path)
	}
	return cause
}
