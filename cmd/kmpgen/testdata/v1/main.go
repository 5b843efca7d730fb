// This is a user's program, as written against release a3a34a9.
package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"sync/atomic"
)

//go:generate kmpgen -name Boundary -pattern "\r\n--frontier" -simd -test
//go:generate kmpgen -name Format -sigs formats.sigs -sigs wide.sigs -engine fail
//go:generate kmpgen gen -name word -i -list words.list -pattern hello -o words.go -simd -engine fail
//go:generate kmpgen -name sync -pattern "${DOLLAR}GPGGA," -hex "2A ?? ?? 0D 0A" -sample input.bin -tags !never -pkg main -check=${UNSET}

// Names that a later release might want, and that are the user's.
type (
	BoundaryReplacer  int
	BoundaryRedactor  int
	BoundarySignature int
	wordSignature     int
)

var runtime, unicode, utf8, math atomic.Int32

func (BoundaryMatcher) Split() string     { return "mine" }
func (BoundaryMatcher) Replace()          {}
func (BoundaryMatcher) Redact()           {}
func (BoundaryMatcher) Cut()              {}
func (BoundaryMatcher) LastIndex()        {}
func (BoundaryMatcher) candidate()        {}
func (FormatMatcher) Prefix()             {}
func (FormatMatcher) Patterns()           {}
func (FormatMatcher) MaxLen()             {}
func (FormatMatcher) NewReplacer()        {}
func (FormatMatcher) next()               {}
func (wordMatcher) derive()               {}
func (FormatPattern) Signature()          {}
func (*FormatWriter) Close() error        { return nil }
func (*BoundaryWriter) Close() error      { return nil }
func (*wordWriter) stream() (filter bool) { return }

func main() {
	b, _ := os.ReadFile("input.bin")
	s := string(b)
	fmt.Println(Boundary.Index(b), Boundary.IndexString(s), Boundary.Contains(b), Boundary.ContainsString("no"), Boundary.Split())
	fmt.Println(word.Count(b), word.CountString(s), sync.Count(b), BoundaryMatcher{} == Boundary)
	fmt.Println(Format.Find(b))
	fmt.Println(Boundary.FindString("no"))
	for _, p := range []FormatPattern{FormatPNG, FormatWebP, FormatTarGz, Format7z, FormatMz, FormatSignature, FormatReplacer, FormatAB, FormatOff, FormatStar, FormatW} {
		fmt.Println(int(p), p, p.Len())
	}
	for at, p := range Format.All(b) {
		fmt.Println("all", at, p)
	}
	for at, p := range word.AllString(s) {
		fmt.Printf("all %d %q\n", at, p)
	}
	for at, p := range word.Overlapping(b) {
		fmt.Printf("overlapping %d %q\n", at, p)
	}
	for at, p := range sync.OverlappingString(s) {
		fmt.Println("overlapping", at, p)
	}
	var w *FormatWriter = Format.NewWriter(func(at int64, p FormatPattern) { fmt.Println("write", at, p) })
	io.WriteString(w, "RIFF")
	w.Reset()
	w.Write(b[:9])
	w.Write(b[9:20])
	fmt.Println(word.Scan(bytes.NewReader(b), func(at int64, p wordPattern) bool { fmt.Println("scan", at, p); return at < 23 }))
}
