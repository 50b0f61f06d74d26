package files

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/swale/internal/disk"
	"example.com/swale/internal/words"
	"example.com/swale/io/internal/fault"
	"example.com/swale/io/internal/grid"
)

// readFolder reads the CSV and XLSX files of a folder as the sheets of one workbook.
func readFolder(s *source) (*Opened, error) {
	sheets, notes, err := s.folderSheets()
	if err != nil {
		return nil, err
	}
	opened, err := readSheets(s, sheets...)
	if err != nil {
		return nil, err
	}
	opened.Notes = append(opened.Notes, notes...)
	return opened, nil
}

func (s *source) folderSheets() (sheets []*grid.Sheet, notes []string, err error) {
	entries, err := os.ReadDir(s.path)
	if err != nil {
		return nil, nil, withoutPath(s.path, err)
	}
	size, cells := 0, 0
	for _, entry := range entries {
		name, ending := entry.Name(), strings.ToLower(filepath.Ext(entry.Name()))
		if slices.Contains([]string{".xls", ".xlsb", ".ods", ".numbers"}, ending) {
			notes = append(notes, fault.Warning+"file "+words.Quote(name)+" is left alone: save it as .xlsx or as CSV.")
		}
		if !IsTableFile(filepath.Join(s.path, name)) {
			continue
		}
		file := &source{name: name, options: s.options, told: s.answers}
		_, file.data, err = load(filepath.Join(s.path, name))
		if err != nil {
			return nil, nil, fault.At(0, "%v", err)
		}
		if ending == ".txt" && !fitsDelimited(file) {
			continue
		}
		found, err := file.sheets()
		if err != nil {
			return nil, nil, within(name, err)
		}
		for _, sheet := range found {
			if len(found) == 1 {
				sheet.Name, sheet.File = name, true
			} else {
				sheet.Name = name + ": " + sheet.Name
			}
			for i := range sheet.Rows {
				cells += len(sheet.Rows[i].Cells)
			}
		}
		for _, note := range file.encodingNotes() {
			notes = append(notes, strings.Replace(note, "The file", "The file "+words.Quote(name), 1))
		}
		sheets, size = append(sheets, found...), size+len(file.data)
		if size > disk.MaxSize || cells > grid.MaxCells || len(sheets) > grid.MaxSheets {
			return nil, nil, fault.At(0, "the folder holds more than the limit of %d MB, %s and %s",
				disk.MaxSize>>20, words.Count(grid.MaxCells, "filled cell"), words.Count(grid.MaxSheets, "sheet"))
		}
	}
	if sheets == nil {
		return nil, nil, fault.At(0, "it is a folder, and holds no CSV or XLSX file")
	}
	return sheets, notes, nil
}

// IsTableFile reports whether a file is one of those that are read when its folder is opened.
func IsTableFile(path string) bool {
	name := filepath.Base(path)
	// An office program keeps a lock file beside one that is open.
	if strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") ||
		!slices.Contains([]string{".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm"}, strings.ToLower(filepath.Ext(name))) {
		return false
	}
	info, err := os.Stat(path)
	return err != nil || info.Mode().IsRegular() // reading it will tell what the error is
}

// within says in which file of a folder a problem is.
func within(name string, err error) error {
	if q, ok := errors.AsType[*fault.Question](err); ok {
		q.Text = "file " + words.Quote(name) + ": " + q.Text
		return q
	}
	return fault.At(0, "file %s: %v", words.Quote(name), err)
}
