package rulegen

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
)

// roleNames has the constant of each role, as package specialize spells it.
var roleNames = [...]string{"ruleProbed", "ruleAtEntry", "ruleDeferred", "ruleSearched", "ruleTrigger"}

// An outlineWriter spells the outlines of rules, with the fields that the matcher uses.
type outlineWriter struct {
	*ruleWriter
	used map[string]bool
}

// field returns "Name: value", or nothing if the field is zero or is not used.
func (w outlineWriter) field(name string, isSet bool, value string) []string {
	if !isSet || !w.used["_."+name] {
		return nil
	}
	return []string{name + ": " + value}
}

func (w outlineWriter) flag(name string, isSet bool) []string { return w.field(name, isSet, "true") }

func (w outlineWriter) number(name string, n int) []string {
	return w.field(name, n != 0, fmt.Sprint(n))
}

// literal spells a composite literal without its type.
func literal(fields ...[]string) string {
	var all []string
	for _, field := range fields {
		all = append(all, field...)
	}
	return "{" + strings.Join(all, ", ") + "}"
}

func (w outlineWriter) outline(r *schedule.Rule) string {
	var lines, names []string
	for i, forms := range r.Outline.Strings {
		var spelled []string
		for j := range forms {
			spelled = append(spelled, w.form(&forms[j]))
		}
		lines = append(lines, "{"+strings.Join(spelled, ",\n")+"}")
		names = append(names, fmt.Sprintf("%.40s", r.Strings[i].Name))
	}
	return w.Private("ruleOutline") + literal(
		w.flag("Always", r.Outline.Always), w.flag("Private", r.Private), w.flag("Global", r.Global),
		w.field("Namespace", r.Outline.Namespace != "", quote.Text(r.Outline.Namespace)),
		w.field("Strings", lines != nil, gofile.ArrayValue("[][]"+w.Private("ruleForm"), lines, 1, names...)))
}

func (w outlineWriter) form(f *schedule.Form) string {
	hex := hexOf(f)
	regexp := ""
	if f.Regexp != nil {
		regexp = w.regexp(f.Regexp)
	}
	return literal(
		w.field("Role", f.Role != schedule.Probed, w.Private(roleNames[f.Role])),
		w.field("Text", f.Text != "" && hex == "", quote.ASCII(f.Text)),
		w.field("Mask", f.Mask != "" && hex == "", quote.ASCII(f.Mask)),
		w.field("Hex", hex != "", quote.ASCII(hex)),
		w.number("From", int(f.From)), w.number("To", int(f.To)),
		w.number("FirstKey", int(f.FirstKey)), w.number("LastKey", int(f.LastKey)),
		w.flag("Folds", f.Folds), w.flag("Wide", f.Wide), w.flag("FullWord", f.FullWord),
		w.number("MinJump", int(f.MinJump)), w.number("MaxJump", int(f.MaxJump)),
		w.field("Regexp", f.Regexp != nil, regexp))
}

func (w outlineWriter) regexp(re *schedule.Regexp) string {
	var atoms []string
	for _, atom := range re.Atoms {
		atoms = append(atoms, quote.ASCII(atom))
	}
	p := &re.Prefilter
	prefilter := literal(w.number("Run", p.Run), w.byteSet("RunBytes", p.RunBytes),
		w.number("Lead", p.Lead), w.byteSet("LeadBytes", p.LeadBytes))
	var fields []string
	fields = append(fields, w.field("Source", true, sourceLiteral(re.Source))...)
	fields = append(fields, w.field("Atoms", atoms != nil, "[]string{"+strings.Join(atoms, ", ")+"}")...)
	fields = append(fields, w.field("Prefilter", p.Lead > 0, w.Private("rulePrefilter")+prefilter)...)
	if f := re.Fragment; f != nil {
		text := w.field("Text", true, quote.ASCII(f.Text))
		fragment := literal(text, w.field("Mask", f.Mask != "", quote.ASCII(f.Mask)))
		fields = append(fields, w.field("Fragment", true, "&"+w.Private("ruleForm")+fragment)...)
		fields = append(fields, w.number("FragmentLead", re.FragmentLead)...)
	}
	fields = append(fields, w.number("MaxLength", re.MaxLength)...)
	fields = append(fields, w.byteSet("Alphabet", re.Alphabet)...)
	return gofile.ArrayValue("&"+w.Private("ruleRegexp"), fields, 1)
}

func (w outlineWriter) byteSet(name string, s regex.ByteSet) []string {
	spelled := fmt.Sprintf("%s{%#x, %#x, %#x, %#x}", w.Private("ruleByteSet"), s[0], s[1], s[2], s[3])
	return w.field(name, s != regex.ByteSet{}, spelled)
}

// sourceLiteral spells a regular expression, which need not be UTF-8.
func sourceLiteral(source string) string {
	if utf8.ValidString(source) {
		return gofile.RawLiteral(source)
	}
	return quote.ASCII(source)
}

// hexOf returns the text and the mask of a form in hex, if that is much shorter than their literals. Otherwise it
// returns "".
func hexOf(f *schedule.Form) string {
	const minSaving = 16
	if 3*len(f.Text)+minSaving > len(quote.ASCII(f.Text+f.Mask)) || f.Folds || f.LastKey > 0 {
		return ""
	}
	pairs := make([]string, len(f.Text))
	for i := range pairs {
		bits := byte(0xFF)
		if f.Mask != "" {
			bits = f.Mask[i]
		}
		pairs[i], _ = quote.HexByte(f.Text[i], bits)
	}
	return strings.Join(pairs, " ")
}
