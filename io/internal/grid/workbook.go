package grid

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"path"
	"strings"
)

const (
	zipMagic = "PK\x03\x04"
	oleMagic = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
	saveAs   = "save it as an Excel workbook (.xlsx) or as CSV"
)

// IsWorkbook reports whether data is in a container that spreadsheets use,
// even one that Workbook can only refuse with advice.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte(zipMagic)) || bytes.HasPrefix(data, []byte(oleMagic))
}

// A workbook is read as a stream of XML rather than through excelize, whose row
// reader ends quietly at damage and tells neither a cell's type nor its format.
type workbook struct {
	parts    map[string]*zip.File // by lower-case name
	unpacked uint64
	cells    int
	texts    []string
	formats  []format // by style
	from1904 bool
	unworked bool // it asks to have its formulas worked out on opening
}

// Workbook reads the sheets of an XLSX file.
func Workbook(data []byte) ([]*Sheet, error) {
	w, err := unzip(data)
	if err != nil {
		return nil, err
	}
	main, err := w.mainPart()
	if err != nil {
		return nil, err
	}
	links, err := w.links(main)
	if err != nil {
		return nil, err
	}
	tabs, err := w.tabs(main, links)
	if err != nil {
		return nil, err
	}
	if err := w.readShared(tabs, links); err != nil {
		return nil, err
	}
	sheets := make([]*Sheet, len(tabs))
	for i, tab := range tabs {
		sheets[i] = &Sheet{Name: tab.name, Hidden: tab.hidden, From1904: w.from1904}
		if tab.hidden {
			continue
		}
		sheets[i].Rows, err = w.rows(tab.part)
		if err != nil {
			return nil, fmt.Errorf("sheet %q: %w", tab.name, err)
		}
	}
	return sheets, nil
}

func unzip(data []byte) (*workbook, error) {
	if bytes.HasPrefix(data, []byte(oleMagic)) {
		if bytes.Contains(data, []byte("E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00")) {
			return nil, errors.New("the workbook is protected by a password: save a copy without one")
		}
		if bytes.Contains(data, []byte("MSProject")) {
			return nil, errors.New("this is a Microsoft Project file (.mpp): export its tasks, and " + saveAs)
		}
		return nil, errors.New("this is an old Office file, such as .xls: " + saveAs)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damaged(err)
	}
	w := &workbook{parts: map[string]*zip.File{}}
	for _, part := range archive.File {
		w.parts[partName("", strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	return w, nil
}

func damaged(cause error) error {
	return fmt.Errorf("the workbook is damaged or cut short (%w): open it in a spreadsheet and save it again", cause)
}

func partName(folder, target string) string {
	if strings.HasPrefix(target, "/") {
		folder = ""
	}
	return strings.ToLower(path.Join("/", folder, target))
}

func (w *workbook) mainPart() (string, error) {
	switch {
	case w.parts["/xl/workbook.xml"] != nil:
		return "/xl/workbook.xml", nil
	case w.parts["/xl/workbook.bin"] != nil:
		return "", errors.New("this is a binary workbook (.xlsb): " + saveAs)
	case w.parts["/content.xml"] != nil:
		return "", errors.New("this is an OpenDocument file (.ods): " + saveAs)
	case w.parts["/word/document.xml"] != nil:
		return "", errors.New("this is a Word document: copy its table into a spreadsheet, and " + saveAs)
	case w.parts["/index/document.iwa"] != nil:
		return "", errors.New("this is a Numbers file: " + saveAs)
	}
	links, _ := w.links("/")
	for _, link := range links {
		if link.kind == "officeDocument" && strings.Contains(link.part, "workbook") {
			return link.part, nil
		}
	}
	return "", errors.New("this is a zip archive and no workbook: unpack it, and open the file inside")
}

// A link leads from one part of the archive to another.
type link struct{ id, kind, part string }

func (w *workbook) links(from string) (links []link, err error) {
	folder, name := path.Split(from)
	part := folder + "_rels/" + name + ".rels"
	if err := w.reserve(part); err != nil {
		return nil, err
	}
	err = w.scan(part, func(e *event) error {
		if e.opens("Relationship") && len(links) < 4*MaxSheets {
			links = append(links, link{e.attr("Id"), path.Base(e.attr("Type")), partName(folder, e.attr("Target"))})
		}
		return nil
	})
	return links, err
}

type tab struct {
	name, part string
	hidden     bool
}

func (w *workbook) tabs(main string, links []link) (tabs []tab, err error) {
	if err := w.reserve(main); err != nil {
		return nil, err
	}
	parts := map[string]string{}
	for _, link := range links {
		parts[link.id] = link.part
	}
	err = w.scan(main, func(e *event) error {
		switch {
		case e.opens("workbookPr"):
			w.from1904 = w.from1904 || e.flag("date1904")
		case e.opens("calcPr"):
			w.unworked = e.flag("fullCalcOnLoad")
		case e.opens("sheet") && len(tabs) == MaxSheets:
			return fmt.Errorf("the workbook has more than %d sheets, which is the limit", MaxSheets)
		case e.opens("sheet"):
			state := e.attr("state")
			tabs = append(tabs, tab{e.attr("name"), parts[e.attr("id")], state != "" && state != "visible"})
		}
		return nil
	})
	return tabs, err
}

// readShared reads the texts and formats that cells refer to, once it is known
// that everything to be read is within the limit.
func (w *workbook) readShared(tabs []tab, links []link) error {
	shared := map[string]string{"sharedStrings": "/xl/sharedstrings.xml", "styles": "/xl/styles.xml"}
	for _, link := range links {
		shared[link.kind] = link.part
	}
	texts, styles := shared["sharedStrings"], shared["styles"]
	parts := []string{texts, styles}
	for _, tab := range tabs {
		if !tab.hidden {
			parts = append(parts, tab.part)
		}
	}
	for _, part := range parts {
		if err := w.reserve(part); err != nil {
			return err
		}
	}
	if err := w.countValues(parts[2:]); err != nil {
		return err
	}
	if w.parts[texts] != nil {
		if err := w.readTexts(texts); err != nil {
			return err
		}
	}
	if w.parts[styles] == nil {
		return nil
	}
	return w.readFormats(styles)
}

func (w *workbook) readTexts(part string) error {
	var text richText
	return w.scan(part, func(e *event) error {
		text.read(e)
		if e.closes("si") {
			w.texts = append(w.texts, text.take())
		}
		if len(w.texts) > MaxCells {
			return errTooManyCells
		}
		return nil
	})
}

// IsMarkup reports whether text is a table in HTML, or in the XML of Excel 2003.
func IsMarkup(text string) bool {
	text = strings.TrimSpace(head(text))
	return strings.HasPrefix(text, "<") && strings.Contains(strings.ToLower(text), "<table")
}
