// Swale is a scheduling workbench for the terminal.
package main

import (
	_ "embed"
	"os"

	"example.com/swale/cli"
)

//go:embed config.toml
var defaults string

func main() { os.Exit(cli.Main(defaults)) }
