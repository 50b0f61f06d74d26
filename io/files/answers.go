package files

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"

	"example.com/swale/internal/disk"
	"example.com/swale/io/internal/decode"
	"example.com/swale/io/internal/grid"
	"example.com/swale/io/internal/sheet"
	"example.com/swale/io/internal/sheet/answers"
	"example.com/swale/io/internal/sheet/header"
)

// answersName is that of the file which keeps a planner's answers, for all the exports in its folder.
const answersName = "swale-answers.toml"

// An Answer is what a planner says of one table. What it leaves out stays as it was.
type Answer struct {
	Name    string   // of the table's sheet or file, or ""
	Headers []string // by which the table is known

	Holds       string             // one of TableKinds
	Dates       string             // "dmy" or "mdy"
	SharedSetup *bool              // the same item twice in a row is set up once
	Columns     map[string]string  // headers by ColumnRoles; "" says that no column has the role
	Weights     map[string]float64 // costs of a late minute, by priority
}

// TableKinds lists what a table can hold.
func TableKinds() []string { return answers.Kinds() }

// ColumnRoles lists what a column can be read as.
func ColumnRoles() []string { return header.Roles() }

// AnswersPath returns the file of answers for a spreadsheet or a folder, which need not exist:
// the one that the options name, else one inside the folder if there is one, else the one beside it.
func AnswersPath(path string, options Options) string {
	if options.AnswersFile != "" || path == "" || path == "-" {
		return options.AnswersFile
	}
	inside := filepath.Join(path, answersName)
	if _, err := os.Stat(inside); err == nil {
		return inside
	}
	return filepath.Join(path, "..", answersName)
}

// SaveAnswers adds Options.Answers to the file of answers, and returns its path.
func SaveAnswers(path string, options Options) (string, error) {
	file := AnswersPath(path, options)
	if file == "" {
		return "", errors.New("the plan is no file, so there is nowhere to keep answers")
	}
	told, err := loadAnswers(file, false, options.Answers)
	if err != nil {
		return file, err
	}
	return file, disk.Write(file, cmp.Or(told, &answers.File{}).Write)
}

// loadAnswers reads a file of answers and adds more. It returns nil if there are none.
func loadAnswers(path string, needed bool, more []Answer) (*answers.File, error) {
	told := &answers.File{}
	if _, err := os.Stat(path); err == nil || needed {
		_, data, err := load(path)
		if err != nil {
			return nil, err
		}
		text, _, err := decode.Text(data)
		if err == nil {
			told, err = answers.Parse(text)
		}
		if err != nil {
			return nil, named(path, err)
		}
	}
	for _, answer := range more {
		if err := told.Add(answers.Table(answer)); err != nil {
			return nil, err
		}
	}
	if len(told.Tables) == 0 {
		return nil, nil
	}
	return told, nil
}

// A Table is one of those in a spreadsheet or a folder, with what it is taken for.
type Table struct {
	Title   string
	Holds   string   // one of TableKinds, or "" if it is left alone
	Headers []string // "" for a column that has none
	Names   []string // what Answer.Columns calls each column
	Roles   []string // what each column is read as, or ""
	Rows    [][]string
	// Priorities are the different values of its column of priorities, if it has one.
	Priorities []string
	Told       Answer // all that has been said of it
}

// Tables returns the tables of a spreadsheet or a folder with their first rows, even where they make no plan.
// All its text is safe to print but Names, Priorities and Told, which are as the file has them.
func Tables(path string, options Options) ([]Table, error) {
	s, err := openSource(path, options)
	if err != nil {
		return nil, err
	}
	sheets, err := s.allSheets()
	if err != nil {
		return nil, named(s.name, err)
	}
	var tables []Table
	for _, t := range sheet.Describe(sheets, s.sheetOptions()) {
		tables = append(tables, Table{t.Title, t.Holds, t.Headers, t.Names, t.Roles, t.Rows, t.Priorities, Answer(t.Told)})
	}
	return tables, nil
}

func (s *source) allSheets() ([]*grid.Sheet, error) {
	if _, err := s.answers(); err != nil {
		return nil, err
	}
	f, err := formatOf(s)
	switch {
	case err != nil:
		return nil, err
	case s.folder:
		sheets, _, err := s.folderSheets()
		return sheets, err
	case slices.ContainsFunc(sheetFormats(), func(other format) bool { return other.name == f.name }):
		return s.sheets()
	}
	return nil, errors.New("it is no spreadsheet, and so has no tables")
}
