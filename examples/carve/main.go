// Carve lists the files that are embedded in a blob, such as a disk image or an
// executable, and can copy them out.
//
//	go run ./examples/carve [-o FOLDER] FILE
//
// A file is taken to run from its signature to the next one. Most formats ignore
// what follows their real end, but a file that has another inside it is cut short.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

//go:generate go tool kmpgen -name magic -sigs magic.sigs -simd

func main() {
	log.SetFlags(0)
	folder := flag.String("o", "", "copy each file into this `folder`")
	if flag.Parse(); flag.NArg() != 1 {
		log.Fatal("usage: carve [-o FOLDER] FILE")
	}
	if err := carve(os.Stdout, flag.Arg(0), *folder); err != nil {
		log.Fatal(err)
	}
}

// An embedded file is a format found at an offset.
type embedded struct {
	start, size int64
	format      magicSignature
}

// locate reads a blob once, and returns the files in it in order.
func locate(blob io.ReadSeeker) ([]embedded, error) {
	var files []embedded
	err := magic.Scan(blob, func(at int64, form magicPattern) bool {
		format := form.Signature()
		if format == magicTar || format == magicISO {
			at = 0 // the signature is not at the start of the file
		}
		// Every member of an archive has the signature, but only the first starts it.
		if format != magicZIP || len(files) == 0 || files[len(files)-1].format != magicZIP {
			files = append(files, embedded{start: at, format: format})
		}
		return true
	})
	if err != nil {
		return nil, err
	}
	end, err := blob.Seek(0, io.SeekEnd)

	// A stream reports matches in the order of their ends.
	slices.SortStableFunc(files, func(a, b embedded) int { return cmp.Compare(a.start, b.start) })
	for i := len(files) - 1; i >= 0; i-- {
		files[i].size, end = end-files[i].start, files[i].start
	}
	return files, err
}

func carve(w io.Writer, path, folder string) error {
	blob, err := os.Open(path)
	if err != nil {
		return err
	}
	defer blob.Close()
	files, err := locate(blob)
	if err != nil {
		return err
	}
	for _, f := range files {
		fmt.Fprintf(w, "%d\t%d\t%s\n", f.start, f.size, f.format)
		if folder != "" {
			name := fmt.Sprintf("%d.%s", f.start, strings.ToLower(f.format.String()))
			if err := save(filepath.Join(folder, name), io.NewSectionReader(blob, f.start, f.size)); err != nil {
				return err
			}
		}
	}
	return nil
}

// save writes a new file, and never replaces one.
func save(path string, content io.Reader) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = io.Copy(f, content)
	return errors.Join(err, f.Close())
}
