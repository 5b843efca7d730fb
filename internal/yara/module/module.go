// Package module describes YARA's modules. Each module is a package below this one, with a table of its fields and
// functions. The checker and the evaluator know modules only through those tables.
package module

import (
	"strings"

	"github.com/kmpgen/kmpgen/internal/yara/input"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// A Module is what a rule file can import.
type Module struct {
	Name string

	// Fields has each field and function by its path. A path has [] for an index, {} for a key, and a letter for the
	// type of each argument, as in "sections[].name" and "imports(sr)". Fields is nil if nothing is known of the
	// module.
	Fields map[string]*Field

	// Open returns what computes the fields for one file.
	Open func(Host) Instance
}

// A Field is a constant, a field or a function of a module.
type Field struct {
	Module *Module
	Name   string // Messages call the field this, as in "pe.sections.name".
	Type   value.Type

	// Elsewhere is the value on a file that is not of the module's kind. If IsConstant, it is the value on every file.
	Elsewhere  value.Value
	IsConstant bool

	number int
}

// Args are the indexes and the arguments of a field, in the order of its path. All are known.
type Args []value.Value

// An Instance computes the fields of a module for one file. The value of an array is its length.
type Instance func(*Field, Args) value.Value

// A Host gives a module the file, and holds it to the limits on work.
type Host interface {
	File() input.File

	// Spend counts some steps of work, and reports whether the work may go on. If not, the field is unknown.
	Spend(steps int64) bool

	// Matches reports whether a regular expression matches somewhere in a text.
	Matches(text, source string) bool
}

// A Table builds a module that keeps a state of type S for each file.
type Table[S any] struct {
	*Module
	getters []func(S, Args) value.Value
}

// NewTable returns the table of a module that has no fields yet. The function open is called for a file when a rule
// first asks for a field. It reports false if the file is not of the module's kind.
func NewTable[S any](name string, open func(Host) (S, bool)) *Table[S] {
	t := &Table[S]{Module: &Module{Name: name, Fields: map[string]*Field{}}}
	t.Open = func(host Host) Instance {
		state, isOfKind := open(host)
		return func(f *Field, args Args) value.Value {
			if !isOfKind {
				return f.Elsewhere
			}
			v := t.getters[f.number](state, args)
			if v.State == value.IsUnknown {
				v.Text = f.Name
			}
			return v
		}
	}
	return t
}

// Add enters a field with the function that computes it.
func (t *Table[S]) Add(path string, typ value.Type, get func(S, Args) value.Value) *Field {
	name, _, _ := strings.Cut(strings.ReplaceAll(strings.ReplaceAll(path, "[]", ""), "{}", ""), "(")
	f := &Field{Module: t.Module, Name: t.Name + "." + name, Type: typ, Elsewhere: value.Undefined,
		number: len(t.getters)}
	t.getters = append(t.getters, get)
	t.Fields[path] = f
	return f
}

// Constant enters a field that has one value on every file.
func (t *Table[S]) Constant(path string, typ value.Type, v value.Value) {
	f := t.Add(path, typ, nil)
	f.Elsewhere, f.IsConstant = v, true
}

// Constants enters integer constants, which are grouped by the prefix of their names.
func (t *Table[S]) Constants(byPrefix map[string]map[string]int64) {
	for prefix, group := range byPrefix {
		for name, n := range group {
			t.Constant(prefix+name, value.Int, Int(n))
		}
	}
}

// AddAll enters many fields that one function computes. Each of the names follows the prefix. The names have spaces
// between them, and are those of integers unless they end in ":text". The arrays on their paths are entered too.
func (t *Table[S]) AddAll(get func(S, Args) value.Value, prefix, names string) {
	for name := range strings.FieldsSeq(names) {
		path, isText := strings.CutSuffix(prefix+name, ":text")
		if isText {
			t.Add(path, value.Text, get)
		} else {
			t.Add(path, value.Int, get)
		}
		for i, c := range path {
			if (c == '[' || c == '{') && t.Fields[path[:i]] == nil {
				t.Add(path[:i], value.Collection, get)
			}
		}
	}
}

// Unknown is the function of a field that we do not compute.
func Unknown[S any](S, Args) value.Value { return value.Unknown("") }

// Int returns the value of an integer.
func Int(n int64) value.Value { return value.Value{Int: n} }

// Text returns the value of a text.
func Text(s string) value.Value { return value.Value{Text: s} }
