package scan

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/yara/eval"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// appendVerdict adds the line for a rule that holds on b or is undecided, and the lines of its matches if those are
// wanted.
func appendVerdict(out []byte, path string, b []byte, o eval.Outcome, withData bool) []byte {
	out = fmt.Appendf(out, "%s:%s", quote.Line(path), quote.Line(o.Rule.FullName()))
	if o.Needs != "" {
		return fmt.Appendf(out, ":undecided: needs %s\n", quote.Line(o.Needs))
	}
	out = append(out, '\n')
	if withData {
		for found := range o.Occurrences {
			out = fmt.Appendf(out, "  %d:%s: %s\n", found.Offset, found.Name, shown(b[found.Offset:][:found.Length]))
		}
	}
	return out
}

// appendVerdictJSON is like appendVerdict, for one line of JSON.
func appendVerdictJSON(out []byte, path string, b []byte, o eval.Outcome, withData bool) []byte {
	r := o.Rule
	out = fmt.Appendf(out, `{"path":%s,"rule":%s,`, quote.JSON(path), quote.JSON(r.Name))
	if r.Namespace != "" {
		out = fmt.Appendf(out, `"namespace":%s,`, quote.JSON(r.Namespace))
	}
	out = fmt.Appendf(out, `"file":%s,"tags":[`, quote.JSON(r.File.Path))
	for _, tag := range r.Tags {
		out = fmt.Appendf(out, "%s,", quote.JSON(tag))
	}
	out = appendMeta(closed(out, `],"meta":{`), r.Meta)
	out = closed(out, `},"strings":[`)
	if o.Needs != "" {
		return fmt.Appendf(out, `],"undecided":%s}`+"\n", quote.JSON(o.Needs))
	}
	for found := range o.Occurrences {
		out = fmt.Appendf(out, `{"name":%s,"offset":%d,"length":%d`, quote.JSON(found.Name), found.Offset, found.Length)
		if found.XORKey != 0 {
			out = fmt.Appendf(out, `,"xor":%d`, found.XORKey)
		}
		if withData {
			out = fmt.Appendf(out, `,"data":%s`, quote.JSON(shown(b[found.Offset:][:found.Length])))
		}
		out = append(out, "},"...)
	}
	return closed(out, "]}\n")
}

// closed ends a list whose elements have each been followed by a comma.
func closed(out []byte, bracket string) []byte {
	return append(bytes.TrimSuffix(out, []byte(",")), bracket...)
}

// appendMeta adds each key once, with line feeds between its values.
func appendMeta(out []byte, meta []syntax.Meta) []byte {
	values := map[string][]string{}
	for _, m := range meta {
		values[m.Key] = append(values[m.Key], m.Value)
	}
	for _, m := range meta {
		if all := values[m.Key]; all != nil {
			out = fmt.Appendf(out, "%s:%s,", quote.JSON(m.Key), quote.JSON(strings.Join(all, "\n")))
			delete(values, m.Key)
		}
	}
	return out
}
