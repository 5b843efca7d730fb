// Package kernel writes the assembly of the vector kernels, for generated
// matchers and for the scanner alike.
package kernel

import (
	"bytes"
	"text/template"

	"github.com/kmpgen/kmpgen/templates"
)

// Archs are the values of GOARCH that have kernels.
var Archs = []string{"amd64", "arm64"}

// Options say which kernels to write.
type Options struct {
	Probes  bool                // the probe kernel
	Stages  [][]int             // its probes after the first, as a plan groups them
	Fold    bool                // its probes may be letters in either case
	Buckets bool                // the bucket kernels
	Symbol  func(string) string // what a function is called in the output
}

// Assembly returns the body of an assembly file for arch.
func Assembly(arch string, opts Options) ([]byte, error) {
	parts := []string{"common"}
	if opts.Probes {
		parts = append(parts, "probe")
	}
	if opts.Buckets {
		parts = append(parts, "bucket")
	}
	if arch == "amd64" {
		parts = append(parts, "cpu")
	}
	data := struct {
		Fold      bool
		Stages    [][]int
		Signature string
	}{opts.Fold, opts.Stages, "b []byte, i, end int, params string, out *" + opts.Symbol("block") + ", want int) (count, scanned int)"}

	out := bytes.NewBufferString("#include \"textflag.h\"\n")
	for _, part := range parts {
		name := part + "_" + arch + ".s.tmpl"
		t, err := template.New(name).Funcs(template.FuncMap{"symbol": opts.Symbol}).ParseFS(templates.FS, name)
		if err != nil {
			return nil, err
		}
		out.WriteString("\n")
		if err := t.Execute(out, data); err != nil {
			return nil, err
		}
	}
	// A checkout of kmpgen itself may have CRLF line ends.
	return bytes.ReplaceAll(out.Bytes(), []byte("\r"), nil), nil
}
