// Package link flattens the parts of a search, each a package with fields of its own, into
// the one set of names that package specialize works on.
//
// A part is a struct of which a matcher has one. Within its methods, and from the value m that
// leads to it, a field f.Masks becomes m.BitapMasks and a method f.Next becomes m.bitapNext,
// where "bitap" is the prefix given for it. Any other declaration keeps its place as a top-level
// one, under its package's prefix. A function or method loses its capital.
//
// The pass works on syntax, and asks reflection about the parts alone. So a source names a part
// only to select from it, and never passes or assigns one.
package link

import (
	"fmt"
	"path"
	"reflect"
	"strings"
	"unicode"
)

// A Linker knows the parts of one matcher.
type Linker struct {
	// Prefixes start the flat names of a package such as "bitap", or of a type such as
	// "probes.Lone". Others have none.
	Prefixes map[string]string

	// Given has the flat text for each name that no source declares, such as "dfa.Cell".
	Given map[string]string

	// Fields are the fields of all the parts, in order.
	Fields []Field

	root   reflect.Type
	parts  map[string]reflect.Type
	owners map[string]string // Each flat name belongs to this declaration.
}

// A Field is a field of a part that does not hold another part.
type Field struct {
	Name  string // This is the flat name.
	Own   string // This is the name within the part.
	Tag   reflect.StructTag
	Value reflect.Value
	Part  reflect.Value
}

// Add enters the struct that part points to, and the parts that its fields hold or point to.
// The first to be added is m itself. A nil pointer stands for a part with zero fields. A field with
// the tag link:"-" is passed over.
func (l *Linker) Add(part reflect.Value) error {
	if l.root == nil {
		l.root = part.Type().Elem()
		l.parts = map[string]reflect.Type{}
		l.owners = map[string]string{}
	}
	if part.Kind() == reflect.Pointer && part.IsNil() {
		part = reflect.New(part.Type().Elem())
	}
	part = reflect.Indirect(part)
	t := part.Type()
	if l.parts[t.String()] != nil {
		return nil
	}
	l.parts[t.String()] = t
	for i := range t.NumField() {
		if err := l.addField(part, i); err != nil {
			return err
		}
	}
	return nil
}

// addField enters field i of a part.
func (l *Linker) addField(part reflect.Value, i int) error {
	t := part.Type()
	f := t.Field(i)
	if !f.IsExported() || f.Tag.Get("link") == "-" {
		return nil
	}
	if l.asPart(f.Type) != nil {
		return l.Add(part.Field(i))
	}
	name := title(l.prefix(t) + f.Name)
	origin := t.String() + "." + f.Name
	l.Fields = append(l.Fields, Field{name, f.Name, f.Tag, part.Field(i), part})
	if err := l.claim("m."+name, origin); err != nil || f.Tag.Get("doc") == "" {
		return err
	}
	return l.claim(name, origin) // The field becomes a declaration.
}

// asPart returns the struct that t is or points to, if that can be a part.
func (l *Linker) asPart(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct || !l.isOurs(t.PkgPath()) {
		return nil
	}
	return t
}

// isOurs reports whether a package is outside the standard library.
func (l *Linker) isOurs(pkg string) bool {
	host, _, _ := strings.Cut(pkg, "/")
	return strings.Contains(host, ".")
}

func (l *Linker) prefix(part reflect.Type) string {
	if own, ok := l.Prefixes[part.String()]; ok {
		return own
	}
	return l.Prefixes[path.Base(part.PkgPath())]
}

// member returns what a name selects from a part: another part, or else a flat name.
func (l *Linker) member(part reflect.Type, name string) (inner reflect.Type, flat string) {
	f, isField := part.FieldByName(name)
	switch {
	case !isField && part == l.root:
		return nil, name
	case !isField:
		return nil, untitle(l.prefix(part), name)
	case l.asPart(f.Type) != nil:
		return l.asPart(f.Type), ""
	}
	for _, i := range f.Index[:len(f.Index)-1] {
		part = l.asPart(part.Field(i).Type) // the field is promoted from there
	}
	return nil, title(l.prefix(part) + name)
}

// claim gives a flat name to its origin, unless another has it.
func (l *Linker) claim(name, origin string) error {
	if other := l.owners[name]; other != "" && other != origin {
		return fmt.Errorf("%s and %s would both be called %s", other, origin, name)
	}
	l.owners[name] = origin
	return nil
}

func title(name string) string { return string(unicode.ToUpper(rune(name[0]))) + name[1:] }

// untitle returns a name that is not exported, after a prefix if there is one.
func untitle(prefix, name string) string {
	if prefix != "" {
		return prefix + title(name)
	}
	return string(unicode.ToLower(rune(name[0]))) + name[1:]
}
