package file

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/swale/internal/words"
	"example.com/swale/samples"
	"example.com/swale/tui/internal/dialog"
	"example.com/swale/tui/internal/session"
	"example.com/swale/tui/internal/source"
)

func (c *Controller) openAnother() {
	folder := "."
	if c.s.State != nil {
		folder = folderOf(c.s.State.Source)
	}
	c.pick(folder, "")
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
func (c *Controller) pick(folder, failure string, first ...dialog.Item) {
	items := slices.Concat(c.draftItems(), c.instanceItems(), c.sampleItems(), c.folderItems(folder))
	if folder != "." {
		items = slices.Concat(c.instanceItems(), c.folderItems(folder), c.sampleItems())
	}
	items = slices.Concat(first, items)
	list := dialog.NewSearch("Open a plan", func(text string) []dialog.Item {
		return slices.Concat(c.typedPath(folder, text), dialog.Matching(items, text))
	})
	list.Tall, list.Error = true, failure
	list.Note = "Choose a sample or a file, or type a path. Plans, spreadsheets and benchmark files all open as they are."
	if folder != "." {
		list.Note = "In " + folder
	}
	if c.s.State == nil {
		// The keys that a newcomer tries first do what they do elsewhere. Names match from any letter, so none is lost.
		list.Shortcuts = []dialog.Answer{
			{Key: "?", Label: "help", Do: func() { c.s.Send(session.Invoke("help")) }},
			{Key: "q", Label: "quit", Do: c.quit},
		}
	}
	c.s.Dialogs.Show(list)
}

func (c *Controller) openItem(name, about string, src source.Source) dialog.Item {
	return dialog.Item{Name: name, About: about, Do: func() { c.leave("open "+src.Name(), func() { c.open(src, nil) }) }}
}

func (c *Controller) draftItems() (items []dialog.Item) {
	if c.s.State == nil {
		for _, left := range c.keeper.drafts.All() {
			items = append(items, c.openItem(left.Source.Name(), "has unsaved work, left "+ago(left.Kept), left.Source))
		}
	}
	return items
}

func (c *Controller) instanceItems() (items []dialog.Item) {
	if c.s.State != nil && c.s.State.Source.OnDisk() {
		for i, name := range c.s.State.Opened.Instances {
			src := c.s.State.Source
			src.Options.Index = i + 1
			items = append(items, c.openItem(src.Name(), name, src))
		}
	}
	return items
}

func (c *Controller) sampleItems() (items []dialog.Item) {
	for _, sample := range samples.List() {
		items = append(items, c.openItem(samples.Prefix+sample.Name, sample.About, source.Source{File: samples.Prefix + sample.Name}))
	}
	return items
}

// notPlans are the endings of files that are surely something else. Any other file may be a plan.
var notPlans = strings.Fields(".swale.json swale-answers.toml .go .mod .sum .md .py .sh .png .jpg .svg .html .pdf .zip .gz .exe ~")

func (c *Controller) folderItems(folder string) []dialog.Item {
	entries, _ := os.ReadDir(folder) // A folder that cannot be read offers only the way out of it.
	var plans, folders []dialog.Item
	for _, entry := range entries {
		name := entry.Name()
		if name[0] == '.' || slices.ContainsFunc(notPlans, func(ending string) bool { return strings.HasSuffix(name, ending) }) {
			continue
		}
		if item, isFolder := c.pathItem(name, filepath.Join(folder, name)); isFolder {
			folders = append(folders, item)
		} else if item.Do != nil {
			plans = append(plans, item)
		}
	}
	if tables := source.Tables(folder); len(tables) > 1 {
		plans = append(plans, c.openItem("this folder", "its "+words.Count(len(tables), "table")+" as one export", source.Source{File: folder}))
	}
	up, _ := c.pathItem("..", filepath.Join(folder, ".."))
	return append(slices.Concat(plans, folders), up)
}

// pathItem returns the zero item for what is neither a file nor a folder.
func (c *Controller) pathItem(name, path string) (item dialog.Item, isFolder bool) {
	switch info, err := os.Stat(path); {
	case err != nil:
		return item, false
	case info.IsDir():
		return dialog.Item{Name: strings.TrimSuffix(name, "/") + "/", About: "folder", Do: func() { c.pick(path, "") }}, true
	case info.Mode().IsRegular():
		about := words.Int((info.Size()+1023)/1024) + " KB, " + info.ModTime().Format("2 Jan 2006")
		return c.openItem(name, about, source.Source{File: path}), false
	default:
		return item, false
	}
}

func (c *Controller) typedPath(folder, text string) []dialog.Item {
	path := expandHome(text)
	if !strings.ContainsAny(path, `/\`) {
		return nil
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(folder, path)
	}
	if item, _ := c.pathItem(text, path); item.Do != nil {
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
