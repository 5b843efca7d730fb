package syntax

import (
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
)

// A loader reaches files through the system, or through its FS if it has one.

// A pathInfo describes a file of an FS, which may have no other way to tell that file from the rest.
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

func (l *Loader) stat(name string) (fs.FileInfo, error) {
	if l.FS == nil {
		return os.Stat(name)
	}
	info, err := fs.Stat(l.FS, name)
	if err != nil {
		return nil, err
	}
	return pathInfo{info, name}, nil
}

func (l *Loader) open(name string) (io.ReadCloser, error) {
	if l.FS == nil {
		return os.Open(name)
	}
	return l.FS.Open(name)
}

func (l *Loader) readDir(name string) ([]fs.DirEntry, error) {
	if l.FS == nil {
		return os.ReadDir(name)
	}
	return fs.ReadDir(l.FS, name)
}

// join returns the path of something that is named from a folder. It leaves ".." to the system, which does not take
// "link/.." for ".".
func (l *Loader) join(folder, name string) string {
	switch {
	case l.FS != nil:
		return path.Join(folder, name)
	case filepath.IsAbs(name):
		return name
	case folder == "" || os.IsPathSeparator(folder[len(folder)-1]):
		return folder + name
	}
	return folder + string(filepath.Separator) + name
}

// A fileMap has a value for each of some files and folders, by whatever path they were reached.
type fileMap[V comparable] map[stamp][]fileEntry[V]

type fileEntry[V comparable] struct {
	info  fs.FileInfo
	value V
}

// A stamp tells most files apart. The system gives no portable key that tells all of them apart.
type stamp struct{ size, modified int64 }

func stampOf(info fs.FileInfo) stamp {
	if !info.Mode().IsRegular() {
		return stamp{} // What another program does within a folder changes its time.
	}
	return stamp{info.Size(), info.ModTime().UnixNano()}
}

// get returns the value of a file, or else the zero value.
func (m fileMap[V]) get(info fs.FileInfo) (value V) {
	entries := m[stampOf(info)]
	if i := slices.IndexFunc(entries, func(e fileEntry[V]) bool { return sameFile(info, e.info) }); i >= 0 {
		return entries[i].value
	}
	return value
}

// add gives a value to a file that has none.
func (m fileMap[V]) add(info fs.FileInfo, value V) {
	m[stampOf(info)] = append(m[stampOf(info)], fileEntry[V]{info, value})
}
