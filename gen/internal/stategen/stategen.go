// Package stategen writes the plan of an automaton as a Go function, with a block of statements for each state.
// Matchers of expressions, the replacements for regexp.MustCompile and lexers all get their searches here.
package stategen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/regex/flow"
)

// A Writer writes the functions of one file, and then the helpers that they share.
type Writer struct {
	Prefix  string // The name of each helper starts with this.
	Strings bool   // The input is a string called s, and not a slice called b.

	// IndexLiteral is the function that finds the first of the literals of a skip.
	IndexLiteral jen.Code

	helpers []jen.Code
	names   map[string]string // Each helper has its name here, under a description of what it does.
	counts  map[string]int    // This many names have been made from each stem.
}

// A Function is one function to write. It takes the input, and an offset unless it is anchored or only gives a verdict.
type Function struct {
	Name  string
	Doc   string
	Graph *flow.Graph

	// A function that finds a match returns one of this type, and whether there is one. Spell gives the elements of its
	// composite literal, from the number of the expression and the value of each slot.
	Type  string
	Spell func(pattern int, slots []jen.Code) []jen.Code
}

// Offsets returns a function whose match is an array of its slots.
func Offsets(name string, g *flow.Graph) Function {
	spell := func(_ int, slots []jen.Code) []jen.Code { return slots }
	return Function{Name: name, Graph: g, Type: fmt.Sprintf("[%d]int", g.Slots), Spell: spell}
}

// TakesOffset reports whether the function of a graph has an offset for its second parameter.
func TakesOffset(g *flow.Graph) bool { return g.Approach != flow.Anchored && g.Slots > 0 }

// Which says which match the function of a graph finds, for its doc comment.
func (w *Writer) Which(g *flow.Graph) string {
	if g.Searches() {
		return "the first match in " + w.inputName() + " from offset i on"
	} else if TakesOffset(g) {
		return "the match at offset i"
	}
	return "the match at the start of " + w.inputName()
}

// Declare returns the declaration of a function.
func (w *Writer) Declare(f Function) jen.Code {
	fn := &function{Writer: w, Function: f}
	body := fn.body()
	params := []jen.Code{w.inputParam()}
	if TakesOffset(f.Graph) {
		params = append(params, jen.Id("i").Int())
	}
	results := jen.Bool()
	if f.Graph.Slots > 0 {
		results = jen.Params(jen.Id("match").Id(f.Type), jen.Id("ok").Bool())
	}
	return gofile.Documented(f.Name+" "+f.Doc, jen.Func().Id(f.Name).Params(params...).Add(results).Block(body...))
}

// Helpers returns the declarations that the functions need.
func (w *Writer) Helpers() []jen.Code { return w.helpers }

// helper returns the name of the helper that a key stands for. At its first use, declare gives the helper's name
// without the prefix, the rest of its doc comment, and what follows the name.
func (w *Writer) helper(key string, declare func() (name, doc string, rest jen.Code)) *jen.Statement {
	if w.names == nil {
		w.names, w.counts = map[string]string{}, map[string]int{}
	}
	if w.names[key] == "" {
		name, doc, rest := declare()
		name = w.Prefix + name
		w.names[key] = name
		w.helpers = append(w.helpers, gofile.Documented(name+" "+doc, jen.Func().Id(name).Add(rest)))
	}
	return jen.Id(w.names[key])
}

// numbered returns a new name that starts with a stem.
func (w *Writer) numbered(stem string) string {
	w.counts[stem]++
	return fmt.Sprint(stem, w.counts[stem])
}

// inputName returns what the input is called.
func (w *Writer) inputName() string {
	if w.Strings {
		return "s"
	}
	return "b"
}

// input returns the input, and the next three functions return parts of it.
func (w *Writer) input() *jen.Statement { return jen.Id(w.inputName()) }

func (w *Writer) at(offset string) *jen.Statement { return w.input().Index(jen.Id(offset)) }

func (w *Writer) from(offset string) *jen.Statement {
	return w.input().Index(jen.Id(offset), jen.Empty())
}

func (w *Writer) length() *jen.Statement { return jen.Len(w.input()) }

// inputParam declares the input.
func (w *Writer) inputParam() jen.Code {
	if w.Strings {
		return w.input().String()
	}
	return w.input().Index().Byte()
}

// library returns a function of package strings or bytes, whichever suits the input.
func (w *Writer) library(name string) *jen.Statement {
	if w.Strings {
		return jen.Qual("strings", name)
	}
	return jen.Qual("bytes", name)
}

// decode returns the call that decodes the character at an offset.
func (w *Writer) decode(offset string) *jen.Statement {
	if w.Strings {
		return jen.Qual("unicode/utf8", "DecodeRuneInString").Call(w.from(offset))
	}
	return jen.Qual("unicode/utf8", "DecodeRune").Call(w.from(offset))
}
