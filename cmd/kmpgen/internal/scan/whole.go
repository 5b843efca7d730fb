package scan

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/kmpgen/kmpgen/internal/mapfile"
)

// A wholeSearch deals with all the bytes of a file. The function intact reports whether those are still the file's.
type wholeSearch func(w *worker, p *piece, b []byte, intact func() bool) error

// onWhole returns the job of calling search with all the bytes of a file.
func onWhole(search wholeSearch) func(*worker, *piece) error {
	return func(w *worker, p *piece) error {
		var searchErr error
		err := w.withWhole(p, func(b []byte, intact func() bool) {
			w.Progress.start(w, p.path)
			defer w.Progress.finish(w)
			searchErr = search(w, p, b, intact)
			w.Progress.Bytes.Add(int64(len(b)))
		})
		return cmp.Or(err, searchErr)
	}
}

// runOnWholeFiles has workers call search with each file of the paths, in one piece.
func (s *scanner) runOnWholeFiles(paths []string, search func(*worker, *piece) error) (matched bool, err error) {
	s.whole = true
	return s.run(paths, mapfile.MinSize, func(w *worker, p *piece) error {
		if w.Mode == Counts && w.skipOutput(p) {
			return nil
		}
		err := search(w, p)
		if err == nil && p.count > 0 && w.Mode == Quiet {
			send(w.scanner, w.found, struct{}{})
		}
		return err
	})
}

// withWhole calls use with all the bytes of a file. A small file is read into the worker's buffer. A
// large one is mapped into memory, and a long stream is copied to a temporary file for that.
// The function intact reports whether the bytes are still the file's.
func (w *worker) withWhole(p *piece, use func(b []byte, intact func() bool)) error {
	r := w.Stdin
	if p.path != "-" {
		f, err := openPiece(p, 0)
		if err != nil {
			return err
		}
		defer f.Close()
		r = f
	}
	n, err := io.ReadFull(r, w.buf)
	if err == io.EOF || err == io.ErrUnexpectedEOF {
		use(w.buf[:n], func() bool { return true })
		return nil
	} else if err != nil {
		return err
	}
	if p.size >= 0 {
		if err := withFile(p.path, int64(n), use); err != mapfile.ErrNotMapped {
			return err
		}
	}
	return withCopy(p.path, w.buf, r, use)
}

// withFile maps the file at path, of which the first seen bytes have been read.
func withFile(path string, seen int64, use func([]byte, func() bool)) error {
	f, err := open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil || info.Size() < seen {
		return mapfile.ErrNotMapped
	}
	return mapfile.With(path, f, info.Size(), use)
}

// withCopy maps a temporary file that has the head of a stream, and the rest.
func withCopy(path string, head []byte, rest io.Reader, use func([]byte, func() bool)) error {
	f, err := os.CreateTemp("", "kmpgen-")
	if err != nil {
		return fmt.Errorf("%s needs a temporary file: %w", path, err)
	}
	if os.Remove(f.Name()) != nil { // at once, where the system allows it, so that no signal leaves it behind
		defer os.Remove(f.Name())
	}
	defer f.Close()
	_, err = f.Write(head)
	size, copyErr := io.Copy(f, rest)
	if err = errors.Join(err, copyErr); err == nil {
		err = mapfile.With(path, f, int64(len(head))+size, use)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}
