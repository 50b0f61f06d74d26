package workbench

import (
	"flag"
	"fmt"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite docs/keys.md")

func TestManualMatchesTheCommands(t *testing.T) {
	const path = "../../../docs/keys.md"
	if *update {
		write(t, path, manual())
	}
	if strings.ReplaceAll(read(t, path), "\r", "") != manual() {
		t.Error("docs/keys.md is out of date: run this test with -update")
	}
}

// manual returns the manual's page of keys.
func manual() string {
	var page strings.Builder
	page.WriteString("# Keys\n\n<!-- Made from the table of commands by `go test ./tui/internal/workbench -run Manual -update`. -->\n\n")
	page.WriteString("`?` shows this page in the [workbench](workbench.md). `:` lists the commands, and typing narrows the list.\n")
	page.WriteString("A key followed by \"then\" opens a list that offers the command.\n")
	group := ""
	for _, c := range table() {
		if c.Group != group {
			group = c.Group
			fmt.Fprintf(&page, "\n## %s\n\n| key | command | does |\n| --- | --- | --- |\n", group)
		}
		reach := "`" + strings.Join(table().Reach(c), "`, `") + "`"
		if len(c.Keys) == 0 {
			reach += " then"
		}
		fmt.Fprintf(&page, "| %s | %s | %s |\n", reach, c.Name, c.Explanation())
	}
	page.WriteString("\n## Signs on the Gantt\n\n| sign | means |\n| --- | --- |\n")
	for _, sign := range signs {
		fmt.Fprintf(&page, "| `%s` | %s |\n", sign[0], sign[1])
	}
	return page.String()
}
