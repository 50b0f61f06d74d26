// Package disk is how swale treats the file system: saves that are whole or not
// at all, where work is kept, and errors that name a file once.
package disk

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// MaxSize is the largest file that is read, in bytes.
const MaxSize = 128 << 20

// Same reports whether two paths lead to one file that exists.
func Same(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// Cause strips the operation and path from an error, for a message that names the file itself.
func Cause(err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return failed.Err
	}
	if failed, ok := errors.AsType[*os.LinkError](err); ok {
		return failed.Err
	}
	return err
}

// WorkPath returns where the work on a plan is saved: NAME.swale.json beside it.
// Each instance of a file of many, and each factor h, has its own.
func WorkPath(planPath string, instance int, h string) string {
	name := strings.TrimSuffix(strings.TrimSuffix(planPath, "/"), string(filepath.Separator)) // of a folder
	if filepath.Ext(name) != filepath.Base(name) {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	if instance > 0 {
		name += "-" + strconv.Itoa(instance)
	}
	if factor, err := strconv.ParseFloat(h, 64); err == nil {
		name += "-h" + strconv.FormatFloat(factor, 'g', -1, 64)
	}
	return name + ".swale.json"
}
