//go:build unix

package scan

import (
	"errors"
	"io"
	"io/fs"
	"math"
	"syscall"
)

// A descriptor is an open regular file. An os.File would also try to register it
// for polling and for cleanup, which costs as much as searching a small file.
type descriptor struct {
	fd   int
	path string
}

// openRegular opens a regular file at an offset. It does not block even if a FIFO
// has taken the file's place.
func openRegular(path string, offset int64) (io.ReadCloser, error) {
	fd, err := retry("open", path, func() (int, error) {
		return syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC|syscall.O_NONBLOCK, 0)
	})
	if errors.Is(err, syscall.ENAMETOOLONG) {
		return openAt(path, offset)
	} else if err != nil {
		return nil, err
	}
	if offset > 0 {
		if _, err := syscall.Seek(fd, offset, io.SeekStart); err != nil {
			syscall.Close(fd)
			return nil, &fs.PathError{Op: "seek", Path: path, Err: err}
		}
	}
	return descriptor{fd, path}, nil
}

func (d descriptor) Read(b []byte) (int, error) {
	n, err := retry("read", d.path, func() (int, error) { return syscall.Read(d.fd, b) })
	if n == 0 && err == nil {
		err = io.EOF
	}
	return n, err
}

func (d descriptor) Close() error { return syscall.Close(d.fd) }

// retry repeats a system call for as long as signals interrupt it.
func retry(op, path string, call func() (int, error)) (int, error) {
	for {
		if n, err := call(); err == nil {
			return n, nil
		} else if err != syscall.EINTR {
			return 0, &fs.PathError{Op: op, Path: path, Err: err}
		}
	}
}

// maxWorkers returns how many workers the limit on open files allows. Each holds one
// file, and up to three more while it goes down a long path. The rest is left for the
// walk, the runtime and whatever this process has inherited.
func maxWorkers() int {
	const reserved, perWorker = 16, 4
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_NOFILE, &limit) != nil || uint64(limit.Cur) > math.MaxInt32 {
		return math.MaxInt
	}
	return (int(limit.Cur) - reserved) / perWorker
}
