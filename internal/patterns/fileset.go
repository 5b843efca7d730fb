package patterns

import (
	"io/fs"
	"slices"
)

// A fileSet holds files and folders, by whatever path they were reached. The zero fileSet is empty.
type fileSet struct{ byStamp map[stamp][]fs.FileInfo }

// A stamp tells most files apart. The system gives no portable key that tells all of them apart.
type stamp struct{ size, modified int64 }

func stampOf(info fs.FileInfo) stamp {
	if !info.Mode().IsRegular() {
		return stamp{} // what another program does within a folder changes its stamp
	}
	return stamp{info.Size(), info.ModTime().UnixNano()}
}

func sameFileAs(info fs.FileInfo) func(fs.FileInfo) bool {
	return func(other fs.FileInfo) bool { return sameFile(info, other) }
}

func (s *fileSet) has(info fs.FileInfo) bool {
	return slices.ContainsFunc(s.byStamp[stampOf(info)], sameFileAs(info))
}

// add adds a file, and reports whether it is new.
func (s *fileSet) add(info fs.FileInfo) bool {
	if s.has(info) {
		return false
	} else if s.byStamp == nil {
		s.byStamp = map[stamp][]fs.FileInfo{}
	}
	s.byStamp[stampOf(info)] = append(s.byStamp[stampOf(info)], info)
	return true
}

func (s *fileSet) remove(info fs.FileInfo) {
	if key := stampOf(info); s.has(info) {
		s.byStamp[key] = slices.DeleteFunc(s.byStamp[key], sameFileAs(info))
	}
}
