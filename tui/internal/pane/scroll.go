package pane

import "fmt"

// Follow returns the first row to show of a list, moved as little as keeps the cursor in sight.
func Follow(top, cursor, shown, total int) int {
	if cursor >= 0 {
		top = max(min(top, cursor), cursor-shown+1)
	}
	return max(min(top, total-shown), 0)
}

// Extent says which rows of a list are in sight, or nothing when all are.
func Extent(top, shown, total int) string {
	if total <= shown || shown < 1 {
		return ""
	}
	return fmt.Sprintf("%d-%d of %d", top+1, min(top+shown, total), total)
}
