package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/kmpgen/kmpgen/cmd/kmpgen/internal/outdir"
	"github.com/kmpgen/kmpgen/gen/diagram"
)

var graphCommand = &command{
	name:    "graph",
	usage:   "graph PATTERNS [flags]",
	summary: "draw the automaton as a state diagram",
	example: "kmpgen graph -pattern ababac -text abababac -o ababac.svg",
	setup: func(flags *flag.FlagSet) func(*invocation) error {
		out := flags.String("o", "-", "the output `FILE` (default standard output)")
		format := flags.String("format", "",
			"the `KIND` of output: dot, mermaid, tikz, svg, png, pdf or html (default by -o, else dot)")
		view := flags.String("view", "",
			"the `EDGES` to draw: dfa (the default), fail, both, trie for neither, or output for the output links; "+
				"for expressions, dfa, nfa or code")
		bare := flags.Bool("bare", false, "leave out the captions and the legend, as for a slide")
		text := flags.String("text", "", "highlight the path that the text `T` takes")
		step := flags.String("step", "", "draw only the moment after `N` bytes or characters of the text")
		direction := flags.String("direction", "",
			"the `WAY` that the picture runs: right or down (default by its width)")
		shifts := flags.String("shifts", "mp", "draw the links of this `SEARCH`: mp (the default), or kmp for Knuth's")
		chars := flags.Bool("chars", false, charsUsage)
		alphabet := flags.String("alphabet", "",
			"draw the transition of every state on each byte or character of `TEXT`, those to state 0 too")
		defineRegexpFlags(flags)
		defineTokenFlag(flags)
		return func(in *invocation) error {
			opts := diagram.Options{
				Format: diagram.Format(*format), View: diagram.View(*view), Direction: diagram.Direction(*direction),
				Text: []byte(*text), Bare: *bare, Chars: *chars, Alphabet: []byte(*alphabet), Knuth: *shifts == "kmp",
			}
			if in.has("alphabet") && *alphabet == "" {
				return errors.New("-alphabet is empty: give the letters to draw, as in -alphabet abc")
			}
			if *shifts != "mp" && *shifts != "kmp" {
				return fmt.Errorf("-shifts is mp or kmp, not %q", *shifts)
			}
			if opts.Knuth && opts.View == "" && !in.hasRegexps() {
				opts.View = diagram.Fail
			}
			if in.has("step") {
				n, err := strconv.Atoi(*step)
				if err != nil {
					return fmt.Errorf("-step is a number, not %q", *step)
				}
				opts.Frame = &diagram.Frame{Step: n}
			}
			return runGraph(in, *out, opts)
		}
	},
}

var formatsByExtension = map[string]diagram.Format{
	".dot": diagram.DOT, ".gv": diagram.DOT, ".mmd": diagram.Mermaid, ".mermaid": diagram.Mermaid,
	".tex": diagram.TikZ, ".tikz": diagram.TikZ,
	".svg": diagram.SVG, ".png": diagram.PNG, ".pdf": diagram.PDF, ".html": diagram.HTML, ".htm": diagram.HTML,
}

func runGraph(in *invocation, out string, opts diagram.Options) (err error) {
	render, err := in.renderer()
	if err != nil {
		return err
	}
	target := outdir.Target{Stream: true, Open: os.Stdout}
	if out != "-" {
		if target, err = in.guard().Resolve(out, ""); err != nil {
			return err
		}
	}
	opts.Format = cmp.Or(opts.Format, formatsByExtension[strings.ToLower(filepath.Ext(out))])
	if opts.Format == "" && !target.Stream {
		return fmt.Errorf("cannot tell the format of %q: end it in .dot, .mmd, .tex, .svg, .png, .pdf or .html, "+
			"or give -format", out)
	}

	ctx, cancel := context.WithTimeoutCause(context.Background(), time.Minute, errors.New("it took over a minute"))
	defer cancel()
	opts.Warn = warn
	picture, err := render(ctx, opts)
	if err != nil {
		return err
	}
	if !target.Stream {
		return apply(target.Replace(picture))
	}
	stream, err := target.OpenStream()
	if err != nil {
		return err
	}
	if (opts.Format == diagram.PNG || opts.Format == diagram.PDF) && isTerminal(stream) {
		return fmt.Errorf("a terminal cannot show %s: give -o a file", opts.Format)
	}
	_, err = stream.Write(picture)
	return err
}

// A renderer draws what the command line names.
type renderer func(context.Context, diagram.Options) ([]byte, error)

// renderer reads the patterns or the expressions.
func (in *invocation) renderer() (renderer, error) {
	if in.hasRegexps() {
		list, err := in.expressions()
		return func(ctx context.Context, opts diagram.Options) ([]byte, error) {
			if in.has("tokens") {
				var tokens []diagram.Token
				for _, x := range list.All {
					tokens = append(tokens, diagram.Token{Source: x.Source, Name: x.Name, Origin: x.Origin})
				}
				return diagram.RenderLexer(ctx, tokens, opts)
			}
			picture, err := diagram.RenderRegexps(ctx, list.Sources(), opts)
			return picture, withOrigin(err, list)
		}, err
	}
	a, err := in.automaton()
	return func(ctx context.Context, opts diagram.Options) ([]byte, error) { return diagram.Render(ctx, a, opts) }, err
}
