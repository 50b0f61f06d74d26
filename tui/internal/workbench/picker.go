package workbench

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"example.com/swale/internal/words"
	"example.com/swale/samples"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/source"
)

func (m *Model) openAnother() {
	folder := "."
	if m.state != nil {
		folder = folderOf(m.state.Source)
	}
	m.pick(folder, "")
}

func folderOf(src source.Source) string {
	if info, err := os.Stat(src.File); err == nil && info.IsDir() {
		return src.File
	}
	if folder := filepath.Dir(src.File); src.OnDisk() && exists(folder) {
		return folder
	}
	return "."
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// pick lists what can be opened. failure, if any, is why the last choice could not be.
func (m *Model) pick(folder, failure string) {
	items := slices.Concat(m.draftItems(), m.instanceItems(), m.sampleItems(), m.folderItems(folder))
	if folder != "." {
		items = slices.Concat(m.instanceItems(), m.folderItems(folder), m.sampleItems())
	}
	var list *dialog.List
	list = dialog.NewSearch("Open a plan", func(text string) { list.Show(slices.Concat(m.typedPath(folder, text), dialog.Matching(items, text))) })
	list.Show(items)
	list.Tall, list.Error = true, failure
	list.Note = "Choose a sample or a file, or type a path. Plans, spreadsheets and benchmark files all open as they are."
	if folder != "." {
		list.Note = "In " + folder
	}
	m.picker = list
	m.show(list)
}

// atPicker reports whether the picker is all that there is.
func (m *Model) atPicker() bool { return m.state == nil && m.dialog != nil && m.dialog == m.picker }

// pressAtPicker lets the keys that a newcomer tries first do what they do elsewhere. Names match from any letter, so none is lost.
func (m *Model) pressAtPicker(key string) {
	switch key {
	case "j":
		m.picker.Key(tea.KeyMsg{Type: tea.KeyDown})
	case "k":
		m.picker.Key(tea.KeyMsg{Type: tea.KeyUp})
	default:
		m.answered(func() { m.pressCommand(key) })
	}
}

func (m *Model) openItem(name, about string, src source.Source) dialog.Item {
	return dialog.Item{Name: name, About: about, Do: func() { m.leave("open "+src.Name(), func() { m.open(src, nil) }) }}
}

func (m *Model) draftItems() (items []dialog.Item) {
	if m.state == nil {
		for _, left := range m.settings.Drafts.All() {
			items = append(items, m.openItem(left.Source.Name(), "has unsaved work, left "+ago(left.Kept), left.Source))
		}
	}
	return items
}

func (m *Model) instanceItems() (items []dialog.Item) {
	if m.state != nil && m.state.Source.OnDisk() {
		for i, name := range m.state.Opened.Instances {
			src := m.state.Source
			src.Options.Index = i + 1
			items = append(items, m.openItem(src.Name(), name, src))
		}
	}
	return items
}

func (m *Model) sampleItems() (items []dialog.Item) {
	for _, sample := range samples.List() {
		items = append(items, m.openItem(samples.Prefix+sample.Name, sample.About, source.Source{File: samples.Prefix + sample.Name}))
	}
	return items
}

// notPlans are the endings of files that are surely something else. Any other file may be a plan.
var notPlans = strings.Fields(".swale.json .go .mod .sum .md .py .sh .png .jpg .svg .html .pdf .zip .gz .exe ~")

func (m *Model) folderItems(folder string) []dialog.Item {
	entries, _ := os.ReadDir(folder) // A folder that cannot be read offers only the way out of it.
	var plans, folders []dialog.Item
	for _, entry := range entries {
		name := entry.Name()
		if name[0] == '.' || slices.ContainsFunc(notPlans, func(ending string) bool { return strings.HasSuffix(name, ending) }) {
			continue
		}
		if item, isFolder := m.pathItem(name, filepath.Join(folder, name)); isFolder {
			folders = append(folders, item)
		} else if item.Do != nil {
			plans = append(plans, item)
		}
	}
	up, _ := m.pathItem("..", filepath.Join(folder, ".."))
	return append(slices.Concat(plans, folders), up)
}

// pathItem returns the zero item for what is neither a file nor a folder.
func (m *Model) pathItem(name, path string) (item dialog.Item, isFolder bool) {
	switch info, err := os.Stat(path); {
	case err != nil:
		return item, false
	case info.IsDir():
		return dialog.Item{Name: strings.TrimSuffix(name, "/") + "/", About: "folder", Do: func() { m.pick(path, "") }}, true
	case info.Mode().IsRegular():
		about := words.Int((info.Size()+1023)/1024) + " KB, " + info.ModTime().Format("2 Jan 2006")
		return m.openItem(name, about, source.Source{File: path}), false
	default:
		return item, false
	}
}

func (m *Model) typedPath(folder, text string) []dialog.Item {
	path := expandHome(text)
	if !strings.ContainsAny(path, `/\`) {
		return nil
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(folder, path)
	}
	if item, _ := m.pathItem(text, path); item.Do != nil {
		return []dialog.Item{item}
	}
	return nil
}

func expandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		return filepath.Join(home, path[2:])
	}
	return path
}
