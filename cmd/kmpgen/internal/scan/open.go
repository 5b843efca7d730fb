package scan

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"syscall"
)

// maxPathPart is shorter than the longest path that any system takes in one call.
const maxPathPart = 1000

// open is like os.Open, and also opens a path that is too long for the system, by
// going down its folders one at a time.
func open(path string) (*os.File, error) {
	f, err := os.Open(path)
	cut := strings.LastIndexByte(path[:min(len(path), maxPathPart)], '/') + 1
	if !errors.Is(err, syscall.ENAMETOOLONG) || cut == 0 {
		return f, err
	}
	root, err := os.OpenRoot(path[:cut])
	if err == nil {
		defer root.Close()
		f, err = root.Open(path[cut:])
	}
	if failure := (*fs.PathError)(nil); errors.As(err, &failure) {
		failure.Op, failure.Path = "open", path
	}
	return f, err
}

// openAt opens a file at an offset.
func openAt(path string, offset int64) (io.ReadCloser, error) {
	f, err := open(path)
	if err != nil {
		return nil, err
	}
	if offset > 0 {
		if _, err := f.Seek(offset, io.SeekStart); err != nil {
			f.Close()
			return nil, err
		}
	}
	return f, nil
}

// readDir is like os.ReadDir, for a path of any length.
func readDir(path string) ([]fs.DirEntry, error) {
	entries, err := os.ReadDir(path)
	if !errors.Is(err, syscall.ENAMETOOLONG) {
		return entries, err
	}
	f, err := open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	entries, err = f.ReadDir(-1)
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return entries, err
}

// isFile reports whether the regular file at path is the one described.
func isFile(path string, info fs.FileInfo) bool {
	found, err := os.Stat(path)
	if errors.Is(err, syscall.ENAMETOOLONG) {
		var f *os.File
		if f, err = open(path); err == nil {
			defer f.Close()
			found, err = f.Stat()
		}
	}
	return err == nil && os.SameFile(found, info)
}
