// Package testplan makes plans for the tests of the screen and the commands.
package testplan

import (
	"fmt"
	"strings"
)

// JobShop returns, as JSON, jobs of ten tasks with due dates on twenty fully loaded machines.
// The jobs are J0, J1 and so on, their tasks J0/0 to J0/9, and the machines M0 to M19.
func JobShop(tasks int) string {
	var resources, jobs, list []string
	for m := range 20 {
		resources = append(resources, fmt.Sprintf(`{"id": "M%d"}`, m))
	}
	for t := range tasks {
		j := t / 10
		if t%10 == 0 {
			jobs = append(jobs, fmt.Sprintf(`{"id": "J%d", "due": %d, "early": 1, "late": %d}`, j, 500+25*j, 1+j%5))
		}
		list = append(list, fmt.Sprintf(`{"id": "J%d/%d", "job": "J%[1]d", "duration": %[3]d, "resource": "M%d"}`, j, t%10, 1+t*7919%97, (7*j+3*t)%20))
	}
	return fmt.Sprintf(`{"resource": [%s], "job": [%s], "task": [%s]}`, strings.Join(resources, ","), strings.Join(jobs, ","), strings.Join(list, ","))
}

// Hard returns a job shop that is far beyond any known proof, and whose first schedule is easy to better.
// A test that needs a run under way uses it: a sample may be proven optimal before a key arrives.
func Hard() string { return JobShop(500) }
