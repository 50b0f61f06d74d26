//go:build unix

package cli_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var commands = []string{"solve", "check", "explain", "advise", "promise", "compare", "landscape", "convert", "sample", "config", "man", "completion"}

// standIn is swale as the docs' commands meet it: searches are cut short, and where the
// workbench would open a file, the file is only checked.
const standIn = `#!/bin/sh
case "$1" in
solve) case "$*" in *--moves*) exec %[1]q "$@" ;; esac; exec %[1]q "$@" --moves 300 --time none --workers 1 ;;
advise | promise | compare) exec %[1]q "$@" --rounds 1 ;;
explain) exec %[1]q "$@" --time 200ms ;;
%[2]s | -*) exec %[1]q "$@" ;;
"") ;;
*) exec %[1]q check "$@" ;;
esac
`

// shell returns a function that runs scripts, one after another, in a new folder.
func shell(t *testing.T) func(script string) string {
	t.Helper()
	if testing.Short() {
		t.Skip("runs many processes")
	}
	binary, err := exec.LookPath("swale")
	if err != nil {
		t.Fatal(err)
	}
	folder, bin := t.TempDir(), t.TempDir()
	if err := os.WriteFile(filepath.Join(bin, "swale"), fmt.Appendf(nil, standIn, binary, strings.Join(commands, " | ")), 0o700); err != nil {
		t.Fatal(err)
	}
	return func(script string) string {
		t.Helper()
		command := exec.CommandContext(t.Context(), "sh", "-ec", script)
		command.Dir, command.Env = folder, append(isolated(folder), "PATH="+bin+":"+os.Getenv("PATH"))
		printed, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s\n%v:\n%s", script, err, printed)
		}
		return string(printed)
	}
}

func page(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// A comment above a block says what to do with it: "write FILE", "append FILE", "prints TEXT" or "not run".
var block = regexp.MustCompile("(?ms)(?:^<!-- (\\w+) ([^\n]*) -->\n)?^```(\\w*)\n(.*?)^```$")

func TestTheCommandsInTheManualRun(t *testing.T) {
	for _, name := range []string{"README.md", "docs/first-plan.md", "docs/shop-rules.md", "docs/erp.md", "docs/questions.md", "docs/landscapes.md", "docs/commands.md", "docs/config.md", "docs/servers.md"} {
		t.Run(name, func(t *testing.T) {
			run := shell(t)
			ran := 0
			for _, found := range block.FindAllStringSubmatch(page(t, filepath.Join(root(), name)), -1) {
				switch verb, object, language, text := found[1], found[2], found[3], found[4]; {
				case verb == "write":
					run("cat > " + object + " <<'END'\n" + text + "END")
				case verb == "append":
					run("cat >> " + object + " <<'END'\n" + text + "END")
				case verb != "not" && language == "sh":
					if printed := run(text); !strings.Contains(printed, object) {
						t.Errorf("%s\ndoes not print %q:\n%s", text, object, printed)
					}
					ran++
				}
			}
			if ran == 0 {
				t.Error("no command was found")
			}
		})
	}
}

func TestTheExamplesInHelpRun(t *testing.T) {
	examples := regexp.MustCompile(`(?s)\nExamples:\n(.*?)\n\n`)
	run := shell(t)
	run(`mkdir -p .local/share/bash-completion/completions .config/fish/completions
		swale sample bakery > bakery.toml
		swale solve bakery.toml --out schedule.json --out bakery.swale.json`)
	for _, command := range append(commands, "") {
		found := examples.FindStringSubmatch(run(strings.TrimSpace("swale " + command + " --help")))
		if found == nil {
			t.Fatalf("swale %s has no examples", command)
		}
		run(strings.ReplaceAll(found[1], "| man -l -", ""))
	}
}

func TestEveryPageNamesOnlyFlagsAndPagesThatExist(t *testing.T) {
	run := shell(t)
	help := map[string]string{"": run("swale --help")}
	for _, command := range commands {
		help[command] = run("swale " + command + " --help")
	}
	pages, _ := filepath.Glob(filepath.Join(root(), "docs", "*.md"))
	call, flag := regexp.MustCompile("(?m)(?:^|`|\\$ )swale ([^`|#\n]+)"), regexp.MustCompile(`--[a-z][a-z-]*`)
	link := regexp.MustCompile(`\]\(([^):#]+)[)#]`)
	for _, path := range append(pages, filepath.Join(root(), "README.md"), filepath.Join(root(), "bench", "README.md")) {
		for _, found := range call.FindAllStringSubmatch(page(t, path), -1) {
			command, _, _ := strings.Cut(found[1], " ")
			if !slices.Contains(commands, command) {
				command = ""
			}
			for _, name := range flag.FindAllString(found[1], -1) {
				if !strings.Contains(help[command], name+" ") {
					t.Errorf("%s: swale %s has no flag %s", path, command, name)
				}
			}
		}
		for _, found := range link.FindAllStringSubmatch(page(t, path), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), found[1])); err != nil {
				t.Errorf("%s links to %s, which is not there", path, found[1])
			}
		}
	}
}

func TestTheCommandsPageNamesEveryFlag(t *testing.T) {
	run := shell(t)
	text := page(t, filepath.Join(root(), "docs", "commands.md"))
	for _, command := range append(commands, "") {
		for _, found := range regexp.MustCompile(`(?m)^ +(?:-\w, )?(--[a-z-]+)`).FindAllStringSubmatch(run("swale "+command+" --help"), -1) {
			if !regexp.MustCompile(found[1] + "[ `]").MatchString(text) {
				t.Errorf("docs/commands.md lacks %s of swale %s", found[1], command)
			}
		}
	}
}
