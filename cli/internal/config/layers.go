package config

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/BurntSushi/toml"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"example.com/swale/internal/disk"
	"example.com/swale/internal/words"
)

const (
	fileName = "config.toml"
	// A file of settings is a page long, and the parser is slow on deep nesting.
	mostBytes = 16 << 10
)

var errTooLarge = fmt.Errorf("it is over %d KB, too large for a file of settings", mostBytes>>10)

// Layers are the files that override the defaults, each over the one before.
type Layers struct {
	User  string // may be missing
	Local string // may be missing, or belong to another program
	Named string // "" for none
}

// Usual returns the layers of the user and the current folder, below a named file.
func Usual(named string) Layers {
	layers := Layers{Local: fileName, Named: named}
	if folder, err := userFolder(); err == nil {
		layers.User = filepath.Join(folder, "swale", fileName)
	}
	return layers
}

// userFolder ignores a relative XDG_CONFIG_HOME, as its specification asks. os.UserConfigDir fails on one.
func userFolder() (string, error) {
	folder, err := os.UserConfigDir()
	if err != nil && os.Getenv("XDG_CONFIG_HOME") != "" {
		folder, err = os.UserHomeDir()
		folder = filepath.Join(folder, ".config")
	}
	return folder, err
}

// Defaults reads the built-in file.
func Defaults(text string) (Config, error) {
	var c Config
	_, err := toml.Decode(text, &c)
	return c, err
}

// A Source says what became of one file.
type Source struct{ Path, Fate string }

// Over returns the settings that the layers make of the defaults.
func (l Layers) Over(c Config) (Config, []Source, error) {
	var sources []Source
	for _, layer := range []struct {
		path             string
		optional, shared bool
	}{{l.User, true, false}, {l.Local, true, true}, {l.Named, false, false}} {
		if layer.path == "" {
			continue
		}
		fate := "read"
		switch text, err := readText(layer.path); {
		case layer.optional && errors.Is(err, fs.ErrNotExist):
			fate = "not there"
		case layer.shared && (err != nil || !meantForSwale(text)):
			fate = "left alone, as it does not hold swale's settings alone"
		case err != nil:
			return c, nil, fmt.Errorf("%s: %w", words.Safe(layer.path), err)
		default:
			if err := c.override(words.Safe(layer.path), text); err != nil {
				return c, nil, err
			}
		}
		sources = append(sources, Source{layer.path, fate})
	}
	return c, sources, nil
}

// readText reads a file as any editor saves it: with a byte-order mark, or in UTF-16.
func readText(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", disk.Cause(err)
	}
	defer file.Close()
	decoded := transform.NewReader(file, unicode.BOMOverride(unicode.UTF8.NewDecoder()))
	data, err := io.ReadAll(io.LimitReader(decoded, mostBytes+1))
	if len(data) > mostBytes {
		return "", errTooLarge
	}
	return string(data), disk.Cause(err)
}
