package patterngen

import (
	"io/fs"
	"os"
	"reflect"
	"regexp"
	"slices"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

func TestEveryTagIsKnownAndUsed(t *testing.T) {
	known := []string{tagDoc, tagSame, tagLiteral, tagZero, tagUnroll, tagNote, tagIndex, tagFormat, tagLine, "link"}
	root := os.DirFS(testenv.Root())
	used := map[string]bool{}
	fs.WalkDir(root, "internal/search", func(name string, _ fs.DirEntry, _ error) error {
		text, _ := fs.ReadFile(root, name)
		for _, tag := range regexp.MustCompile("[` ]([a-z]+):\"").FindAllSubmatch(text, -1) {
			used[string(tag[1])] = true
			if !slices.Contains(known, string(tag[1])) {
				t.Errorf("%s has the tag %s, which the generator does not read", name, tag[1])
			}
		}
		return nil
	})
	for _, tag := range known {
		if !used[tag] {
			t.Errorf("the tag %s is not used", tag)
		}
	}
}

func TestTablesOfAnySize(t *testing.T) {
	type part struct {
		Hashed *[1 << 13]uint8 `doc:"is sparse." index:"hash"`
		Bytes  [256]uint16     `doc:"is sparse." index:"byte"`
		Plain  [2]uint32       `doc:"is dense."`
	}
	g := new(generator)
	values := &part{&[1 << 13]uint8{8000: 3}, [256]uint16{'a': 300}, [2]uint32{0, 17}}
	if err := g.linker.Add(reflect.ValueOf(values)); err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, f := range g.linker.Fields {
		got = append(got, g.known(constant{}, f).value(nil))
	}
	want := []string{"[8192]uint8{8000: 3}", "[256]uint16{'a': 300}", "[...]uint32{0x0, 0x11}"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
