package files_test

import (
	"fmt"
	"os"

	"example.com/swale/io/files"
)

func ExampleRead() {
	opened, err := files.Read("tiny.txt", []byte("1 2\n1 30 0 45\n"), files.Options{})
	if err == nil {
		fmt.Println(opened.Notes[0])
		err = files.WritePlan(os.Stdout, opened.Plan, "json")
	}
	if err != nil {
		fmt.Println(err)
	}
	// Output:
	// Read as a job shop (jobshop): 1 job, 2 machines.
	// {
	//   "format": 1,
	//   "resource": [
	//     {"id": "M1"},
	//     {"id": "M2"}
	//   ],
	//   "job": [
	//     {"id": "J1"}
	//   ],
	//   "task": [
	//     {"id": "J1.1", "job": "J1", "duration": 30, "resource": "M2"},
	//     {"id": "J1.2", "job": "J1", "duration": 45, "resource": "M1"}
	//   ]
	// }
}
