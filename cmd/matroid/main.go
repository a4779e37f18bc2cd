// Command matroid chooses rows of a table: a rainbow forest, a matching, an arborescence, a
// packing of trees, or any rows that obey some rules. Every answer comes with a proof, which
// "matroid verify" checks. See "matroid --help" and docs/command.md.
package main

import (
	"os"

	"example.com/matroidkit/cmd/matroid/internal/cli"
)

func main() { os.Exit(cli.Main()) }
