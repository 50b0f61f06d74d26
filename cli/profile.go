package cli

import (
	"fmt"
	"os"
	"runtime/pprof"
)

// startProfile records a CPU profile in the file that SWALE_CPUPROFILE names, if it is set.
func startProfile() (stop func(), err error) {
	path := os.Getenv("SWALE_CPUPROFILE")
	if path == "" {
		return func() {}, nil
	}
	file, err := os.Create(path)
	if err == nil {
		err = pprof.StartCPUProfile(file)
	}
	if err != nil {
		return nil, fmt.Errorf("SWALE_CPUPROFILE: %w", err)
	}
	return func() {
		pprof.StopCPUProfile()
		_ = file.Close()
	}, nil
}
