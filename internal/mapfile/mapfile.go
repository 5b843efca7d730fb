// Package mapfile gives a search all the bytes of a large file, without putting them on the heap.
package mapfile

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"
)

// MinSize is the size from which on mapping a file takes less time than reading it.
const MinSize = 256 << 10

// ErrNotMapped is for a file that can only be read, such as those that the kernel makes up.
var ErrNotMapped = errors.New("it cannot be mapped into memory")

// With calls use with the first bytes of a file, which messages call by a name. The function intact reports whether
// those bytes are still the file's. It is an error if the file shrinks meanwhile.
func With(name string, f *os.File, size int64, use func(b []byte, intact func() bool)) (err error) {
	if int64(int(size)) != size {
		return fmt.Errorf("%s is too large to search whole on a machine of 32 bits", name)
	}
	b, unmap, err := mapFile(f, int(size))
	if isOutOfMemory(err) {
		return fmt.Errorf("%s does not fit into the memory that this process may use: %w", name, err)
	}
	if err != nil {
		return ErrNotMapped
	}
	defer unmap()
	intact := func() bool {
		info, err := f.Stat()
		return err == nil && info.Size() >= size
	}

	// Touching a page that the file has lost is a fault.
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		cause := recover()
		if _, isFault := cause.(interface{ Addr() uintptr }); isFault || !intact() {
			err = fmt.Errorf("%s shrank or became unreadable while it was scanned", name)
		} else if cause != nil {
			panic(cause)
		}
	}()
	use(b, intact)
	return nil
}
