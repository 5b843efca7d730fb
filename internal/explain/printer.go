package explain

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/kmpgen/kmpgen/internal/quote"
)

// A Format is a way to write tables.
type Format string

// The formats.
const (
	Text     Format = "text"
	Markdown Format = "markdown"
	LaTeX    Format = "latex"
)

// A printer writes tables, and the text around them, in some format.
type printer struct {
	*bufio.Writer
	format Format
	latex  quote.LaTeX
}

// printAs calls write with a printer for out.
func printAs(out io.Writer, format Format, write func(*printer)) error {
	if format != LaTeX {
		w := &printer{Writer: bufio.NewWriter(out), format: format}
		write(w)
		return w.Flush()
	}
	var body bytes.Buffer
	w := &printer{Writer: bufio.NewWriter(&body), format: format}
	write(w)
	w.Flush()
	const frame = "%% Tables from kmpgen. They need no package.\n" +
		"\\begingroup\\setlength{\\tabcolsep}{4pt}\n%s%s\\endgroup\n"
	_, err := fmt.Fprintf(out, frame, w.latex.Fallbacks(), &body)
	return err
}

// columnsPerBlock returns how many columns a table has before it is continued below.
func (w *printer) columnsPerBlock() int {
	if w.format == LaTeX {
		return 12
	}
	return 20
}

// gap writes an empty line. The other formats end each of their blocks with one anyway.
func (w *printer) gap() {
	if w.format == Text {
		w.WriteByte('\n')
	}
}

// heading starts a section.
func (w *printer) heading(title string) {
	switch w.format {
	case Markdown:
		fmt.Fprintf(w, "### %s\n\n", quote.Markdown(title))
	case LaTeX:
		fmt.Fprintf(w, "\\noindent\\textbf{%s}\\par\\medskip\n\n", w.latex.Text(title))
	default:
		fmt.Fprintf(w, "%s\n\n", title)
	}
}

// paragraph writes some text, which has its lines broken for a terminal.
func (w *printer) paragraph(text string) {
	switch joined := strings.ReplaceAll(text, "\n", " "); w.format {
	case Markdown:
		fmt.Fprintf(w, "%s\n\n", quote.Markdown(joined))
	case LaTeX:
		fmt.Fprintf(w, "\\noindent %s\\par\\medskip\n\n", w.latex.Text(joined))
	default:
		fmt.Fprintln(w, text)
	}
}

// items writes a list. In an item, two spaces or more set a term apart from its explanation.
func (w *printer) items(items ...string) {
	for _, item := range items {
		joined := strings.TrimSpace(item)
		if term, rest, ok := strings.Cut(joined, "  "); ok {
			joined = term + ": " + strings.TrimSpace(rest)
		}
		switch w.format {
		case Markdown:
			fmt.Fprintf(w, "- %s\n", quote.Markdown(joined))
		case LaTeX:
			fmt.Fprintf(w, "\\noindent %s\\par\n", w.latex.Text(joined))
		default:
			fmt.Fprintln(w, item)
		}
	}
	if w.format == LaTeX {
		w.WriteString("\\medskip\n")
	}
	if w.format != Text {
		w.WriteByte('\n')
	}
}

// grid writes a table whose first row is its header. A column is aligned to the left if align has an 'l' for it.
func (w *printer) grid(align string, rows [][]string) {
	align += strings.Repeat("r", len(rows[0])-len(align))
	switch w.format {
	case Markdown:
		rule := strings.NewReplacer("l", " :-- |", "r", " --: |").Replace(align)
		for i, row := range rows {
			fmt.Fprintf(w, "| %s |\n", strings.Join(spellAll(row, quote.Markdown), " | "))
			if i == 0 {
				fmt.Fprintf(w, "|%s\n", rule)
			}
		}
		w.WriteByte('\n')
	case LaTeX:
		fmt.Fprintf(w, "\\noindent{\\ttfamily\\begin{tabular}{%s}\n", align)
		for i, row := range rows {
			fmt.Fprintf(w, "%s \\\\\n", strings.Join(spellAll(row, w.latex.Text), " & "))
			if i == 0 {
				w.WriteString("\\hline\n")
			}
		}
		w.WriteString("\\end{tabular}}\\par\\medskip\n\n")
	default:
		writeGrid(w.Writer, align, rows)
	}
}

func spellAll(cells []string, spell func(string) string) (spelled []string) {
	for _, cell := range cells {
		spelled = append(spelled, spell(cell))
	}
	return spelled
}

// ParseFormat returns the format with some name. The default is text.
func ParseFormat(name string) (Format, error) {
	format := cmp.Or(Format(name), Text)
	if format != Text && format != Markdown && format != LaTeX {
		return "", fmt.Errorf("unknown format %q: it is text, markdown or latex", name)
	}
	return format, nil
}
