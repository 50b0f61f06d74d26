package cli_test

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"example.com/swale/cli"
	"example.com/swale/internal/testplan"
)

// TestMain puts the test binary on the PATH as swale, so that every test drives a real process.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"swale": func() {
		defaults, err := os.ReadFile(filepath.Join(root(), "config.toml"))
		if err != nil {
			panic(err)
		}
		os.Exit(cli.Main(string(defaults)))
	}})
}

// rootVariable tells the processes that a test starts, in folders of their own, where the module is.
const rootVariable = "SWALE_TEST_ROOT"

// root does not ask the runtime for this file's path, which -trimpath takes away.
func root() string {
	above, _ := filepath.Abs("..")
	return cmp.Or(os.Getenv(rootVariable), above)
}

// isolated is an environment that none of the tester's own settings reach.
func isolated(home string) []string {
	return []string{
		"HOME=" + home, "XDG_CONFIG_HOME=" + filepath.Join(home, "config"), "XDG_STATE_HOME=" + filepath.Join(home, "state"),
		"LC_ALL=C.UTF-8", "GORACE=atexit_sleep_ms=0", rootVariable + "=" + root(),
	}
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Vars = append(append(env.Vars, isolated(env.WorkDir)...), "FORMAT1="+filepath.Join(root(), "cli", "testdata", "format1"))
			env.Setenv("FORMAT2", filepath.Join(filepath.Dir(env.Getenv("FORMAT1")), "format2"))
			return os.WriteFile(filepath.Join(env.WorkDir, "hard.json"), []byte(testplan.Hard()), 0o600)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// exits runs a command that must end with a given status: exits 2 swale solve missing.toml.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	status, err := 0, ts.Exec(args[1], args[2:]...)
	if failed, ok := errors.AsType[*exec.ExitError](err); ok {
		status = failed.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}
