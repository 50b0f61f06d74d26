// Package birth notes when the process began. It imports so little that it is
// initialised ahead of the libraries, whose start-up then counts too.
package birth

import "time"

// Time is when the process began, as nearly as Go can tell.
var Time = time.Now()
