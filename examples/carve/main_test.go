package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"image"
	"image/gif"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestWholeBlob(t *testing.T) {
	var blob bytes.Buffer
	archive := tar.NewWriter(&blob)
	archive.WriteHeader(&tar.Header{Name: "old.gif", Size: 9})
	io.WriteString(archive, "GIF87a MZ")
	archive.Close()
	files, err := locate(bytes.NewReader(blob.Bytes()))
	if got := fmt.Sprint(len(files), files[0].format, files[0].start, files[1].format, files[1].start); err != nil || got != "2 Tar 0 GIF 512" {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestCarve(t *testing.T) {
	picture := image.NewGray(image.Rect(0, 0, 8, 8))
	literal := func(s string) func(io.Writer) { return func(w io.Writer) { io.WriteString(w, s) } }
	blob, dir := bytes.NewBufferString("RIFF....junk"), t.TempDir()
	var listing strings.Builder
	contents := map[string]string{}
	for _, f := range []struct {
		format string
		write  func(io.Writer)
	}{
		{"PNG", func(w io.Writer) { png.Encode(w, picture) }},
		{"GIF", func(w io.Writer) { gif.Encode(w, picture, nil) }},
		{"gzip", func(w io.Writer) { gzip.NewWriter(w).Close() }},
		{"ZIP", func(w io.Writer) {
			archive := zip.NewWriter(w)
			archive.Create("one")
			archive.Create("two")
			archive.Close()
		}},
		{"WebP", literal("RIFF\x24\x00\x00\x00WEBPVP8 ")},
		{"PDF", literal("%PDF-1.7\n")},
		{"ELF", literal("\x7fELF\x02\x01")},
	} {
		start := blob.Len()
		f.write(blob)
		blob.Write(make([]byte, 30_000))
		fmt.Fprintf(&listing, "%d\t%d\t%s\n", start, blob.Len()-start, f.format)
		contents[fmt.Sprintf("%d.%s", start, strings.ToLower(f.format))] = blob.String()[start:]
	}
	path := filepath.Join(dir, "blob")
	if err := os.WriteFile(path, blob.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}

	var got strings.Builder
	if err := carve(&got, path, dir); err != nil || got.String() != listing.String() {
		t.Fatalf("got\n%s%v\nwant\n%s", &got, err, &listing)
	}
	for name, want := range contents {
		if data, err := os.ReadFile(filepath.Join(dir, name)); string(data) != want {
			t.Errorf("%s differs from what was embedded: %v", name, err)
		}
	}
}
