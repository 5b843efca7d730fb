// Package asm writes the assembly of the kernels, for generated matchers and for package vector alike.
package asm

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"slices"
	"text/template"

	"github.com/kmpgen/kmpgen/internal/search/vector"
)

//go:embed *.s.tmpl
var templates embed.FS

// Archs are the values of GOARCH that have kernels.
var Archs = []string{"amd64", "arm64"}

// Options are what the templates are executed with.
type Options struct {
	vector.Kernels
	Symbol func(string) string // what a function is called in the output
}

// Used narrows some kernels to the ones that a matcher calls, given the flat names that it uses.
func Used(k vector.Kernels, uses map[string]bool) vector.Kernels {
	k.Short = k.Short && uses["shortKernel"]
	k.WideTeddy = k.WideTeddy && uses["wideTeddyKernel"]
	if !uses["teddyKernel"] {
		k.Teddy = nil
	}
	if !uses["probeKernel"] {
		k.Stages = nil
	}
	if !uses["pairsKernel"] {
		k.Pairs = nil
	}
	if !uses["shiftOrKernel"] {
		k.Steps = nil
	}
	return k
}

// Shapes returns the shapes of the kernel for pairs.
func (o Options) Shapes() (all []PairShape) {
	for _, shape := range o.Pairs {
		all = append(all, PairShape(shape))
	}
	return all
}

// Probes returns the number of probes.
func (o Options) Probes() int { return len(slices.Concat(o.Stages...)) }

// A Probe says in which registers the amd64 kernel has one probe.
type Probe struct {
	Number          int
	Kept            bool // it stays in them; otherwise it is loaded each time
	Offset, Vectors string
}

// Probe gives registers of their own to the first few probes, and one set to the rest.
func (o Options) Probe(n int) Probe {
	offsets := []string{"R12", "R13", "R14", "DX", "CX"}
	slot := min(n, len(offsets)-1)
	p := Probe{n, slot < len(offsets)-1, offsets[slot], fmt.Sprint("Y", 6+2*slot)}
	if o.Fold {
		p.Vectors += fmt.Sprint(", Y", 7+2*slot)
	}
	return p
}

// A PairShape says in which registers the kernel for pairs has its tables.
type PairShape vector.PairShape

// Tables returns how many there are.
func (s PairShape) Tables() int { return s.Tests * s.Groups }

// A Move loads half a table.
type Move struct{ From, To string }

// half returns half n of the tables. Z4 and the registers from Z8 on hold the results of the
// groups, and then as many halves as fit. The rest have no register, and are read from memory.
func (s PairShape) half(n int) Move {
	move := Move{From: fmt.Sprint(192+64*n, "(BX)")}
	if register := 7 + s.Groups + n; register < 32 {
		move.To = fmt.Sprint("Z", register)
	}
	return move
}

// Kept returns the halves that are loaded once.
func (s PairShape) Kept() (moves []Move) {
	for n := range 2 * s.Tables() {
		if s.half(n).To != "" {
			moves = append(moves, s.half(n))
		}
	}
	return moves
}

// Table returns the two operands for the table of a test and a group.
func (s PairShape) Table(test, group int) string {
	low, high := s.half(2*(test*s.Groups+group)), s.half(2*(test*s.Groups+group)+1)
	return cmp.Or(low.To, low.From) + ", " + cmp.Or(high.To, high.From)
}

// Result returns the register with the buckets that are left in a group.
func (s PairShape) Result(group int) string {
	if group == 0 {
		return "Z4"
	}
	return fmt.Sprint("Z", 7+group)
}

// Assembly returns the body of an assembly file for arch.
func Assembly(arch string, opts Options) ([]byte, error) {
	var parts []string
	for _, part := range []struct {
		name   string
		wanted bool
	}{
		{"common", arch == "amd64" || opts.Stages != nil || opts.Teddy != nil},
		{"probe", opts.Stages != nil},
		{"short", opts.Short},
		{"pairs", opts.Pairs != nil && arch == "amd64"},
		{"wideteddy", opts.WideTeddy && arch == "amd64"},
		{"teddy", opts.Teddy != nil},
		{"shiftor", opts.Steps != nil},
		{"cpu", arch == "amd64"},
	} {
		if part.wanted {
			parts = append(parts, part.name)
		}
	}

	out := bytes.NewBufferString("#include \"textflag.h\"\n")
	for _, part := range parts {
		name := part + "_" + arch + ".s.tmpl"
		t, err := template.New(name).Funcs(template.FuncMap{"symbol": opts.Symbol}).ParseFS(templates, name)
		if err != nil {
			return nil, err
		}
		out.WriteString("\n")
		if err := t.Execute(out, opts); err != nil {
			return nil, err
		}
	}
	// A checkout of kmpgen itself may have CRLF line ends.
	return bytes.ReplaceAll(out.Bytes(), []byte("\r"), nil), nil
}
