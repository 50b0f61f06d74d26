package grid

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
)

// reserve counts a part's claimed size against the limit. archive/zip refuses
// to unpack more than is claimed.
func (w *workbook) reserve(name string) error {
	const small, maxRatio = 4 << 20, 100 // real sheets pack 5 to 30 times
	part := w.parts[name]
	if part == nil {
		return nil
	}
	size := part.UncompressedSize64
	w.unpacked += min(size, MaxUnpacked+1)
	if w.unpacked > MaxUnpacked {
		return fmt.Errorf("the workbook unpacks to more than %d MB, which is the limit: copy the plan's sheets into a new one", MaxUnpacked>>20)
	}
	if size > small && size/maxRatio > part.CompressedSize64 {
		return fmt.Errorf("part of the workbook unpacks to over %d times its size, which is the limit: copy the plan's sheets into a new one", maxRatio)
	}
	return nil
}

// countValues refuses too many cells at the speed of unpacking, many times that of
// parsing. Damage, and cells that are spelled unusually, are left for the parser to meet.
func (w *workbook) countValues(sheets []string) error {
	if w.unpacked < MaxCells*uint64(len("<c><v>1</v></c>")) {
		return nil
	}
	left := MaxCells
	for _, name := range sheets {
		if part := w.parts[name]; part != nil {
			left -= valuesIn(part, left)
		}
		if left < 0 {
			return errTooManyCells
		}
	}
	return nil
}

// valuesIn stops once it is past most. It misses the few tags that straddle two chunks.
func valuesIn(part *zip.File, most int) (count int) {
	content, err := part.Open()
	if err != nil {
		return 0
	}
	defer func() { _ = content.Close() }()
	for chunk := make([]byte, 1<<20); err == nil && count <= most; {
		var n int
		n, err = io.ReadFull(content, chunk)
		count += bytes.Count(chunk[:n], []byte("</v>")) + bytes.Count(chunk[:n], []byte("</is>"))
	}
	return count
}
