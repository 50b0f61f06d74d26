package cli

import (
	"cmp"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"example.com/swale/internal/disk"
	"example.com/swale/io/files"
)

type convertFlags struct {
	input          inputFlags
	to, out, start string
}

func (a *app) convertCommand() *cobra.Command {
	var f convertFlags
	command := &cobra.Command{
		Use:   "convert FILE",
		Short: "Print any readable file as a TOML or JSON plan",
		Long: `Prints a plan, a spreadsheet or a benchmark instance as a plan that you can edit.
With --start, the pins and changes of a work file become part of it.`,
		Example: `  swale convert sample:orders --to toml
  swale convert sample:bakery --out bakery.json
  swale convert bakery.toml --start bakery.swale.json --out agreed.toml`,
		Args:              arguments("FILE"),
		ValidArgsFunction: completeFile,
		RunE:              func(command *cobra.Command, args []string) error { return a.convert(command, args[0], &f) },
	}
	flags := command.Flags()
	flags.SortFlags = false
	choiceFlag(command, &f.to, "to", "the format to write (default: the ending of --out, or toml)", "toml", "json")
	flags.StringVarP(&f.out, "out", "o", "", "write to this `FILE`, not to standard output")
	flags.StringVar(&f.start, "start", "", "include the pins and changes of this work `FILE`")
	f.input.addTo(command)
	return command
}

func (a *app) convert(command *cobra.Command, path string, f *convertFlags) error {
	toFile := f.out != "" && f.out != "-"
	if toFile {
		ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(f.out), "."))
		switch known := ending == "toml" || ending == "json"; {
		case !known && f.to == "":
			return usagef("--out %s: the name must end in .toml or .json, unless --to is given", f.out)
		case known && f.to != "" && f.to != ending:
			return usagef("--to %s does not match --out %s", f.to, f.out)
		case disk.Same(f.out, f.start):
			return usagef("--out %s would overwrite the work file: choose another name", f.out)
		}
		f.to = cmp.Or(f.to, ending)
		if err := checkDestination(f.out, path); err != nil {
			return err
		}
	}
	in, err := f.input.read(command, path, f.start)
	if err != nil {
		return err
	}
	write := func(w io.Writer) error { return files.WritePlan(w, in.ix.Plan, cmp.Or(f.to, "toml")) }
	if toFile {
		return disk.Write(f.out, write)
	}
	return write(a.out)
}
