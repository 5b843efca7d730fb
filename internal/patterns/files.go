package patterns

import (
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

// These reach rule files through the system, or through the set's FS if it has one.

// A pathInfo describes a file of an FS, which may have no other way to tell it from the rest.
type pathInfo struct {
	fs.FileInfo
	path string
}

// sameFile is [os.SameFile] for the files of an FS too.
func sameFile(x, y fs.FileInfo) bool {
	if p, ok := x.(pathInfo); ok {
		q, ok := y.(pathInfo)
		return ok && (p.path == q.path || os.SameFile(p.FileInfo, q.FileInfo))
	}
	return os.SameFile(x, y)
}

func (o *Options) stat(name string) (fs.FileInfo, error) {
	if o.FS == nil {
		return os.Stat(name)
	}
	info, err := fs.Stat(o.FS, name)
	if err != nil {
		return nil, err
	}
	return pathInfo{info, name}, nil
}

func (o *Options) open(name string) (io.ReadCloser, error) {
	if o.FS == nil {
		return os.Open(name)
	}
	return o.FS.Open(name)
}

func (o *Options) readDir(name string) ([]fs.DirEntry, error) {
	if o.FS == nil {
		return os.ReadDir(name)
	}
	return fs.ReadDir(o.FS, name)
}

// join returns the path of something that is named from a folder. It leaves ".." to the system,
// which does not take "link/.." for ".".
func (o *Options) join(folder, name string) string {
	switch {
	case o.FS != nil:
		return path.Join(folder, name)
	case filepath.IsAbs(name):
		return name
	case folder == "" || os.IsPathSeparator(folder[len(folder)-1]):
		return folder + name
	}
	return folder + string(filepath.Separator) + name
}
