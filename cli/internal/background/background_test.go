package background

import (
	"reflect"
	"testing"
)

type here struct{}

func TestThisPackageIsInitialisedBeforeBubbleTea(t *testing.T) {
	const bubbleTea = "github.com/charmbracelet/bubbletea"
	if path := reflect.TypeFor[here]().PkgPath(); path >= bubbleTea {
		t.Errorf("%s sorts after %s, so Go initialises it too late. Every command, even --version, would ask the terminal "+
			"for its colour, and wait 5 s on one that does not answer. Give the module a path that sorts earlier, "+
			"or move this package to a module that has one", path, bubbleTea)
	}
}
