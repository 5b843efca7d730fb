package schedule

import (
	"strings"

	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/yara/pattern"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// maxAtom is the length of the longest atom of a text.
const maxAtom = 16

// minTrimmed is the length down to which the padding at the start of an expression's atom is left out.
const minTrimmed = 4

// formsOf returns the forms of a string.
func formsOf(s *syntax.String) (forms []Form) {
	segments := pattern.Segments(s)
	for _, isWide := range [...]bool{false, true} {
		if isWide && !s.Has("wide") || !isWide && !s.IsNarrow() {
			continue
		}
		for _, segment := range segments {
			f := segmentForm(segment, isWide)
			f.FullWord = s.Has("fullword")
			f.FirstKey, f.LastKey = s.FirstKey, s.LastKey
			if s.Alphabet != "" || s.WideAlphabet != "" {
				forms = appendBase64(forms, f.Text, s)
			} else {
				forms = append(forms, f)
			}
		}
	}
	for i := range forms {
		forms[i].chooseAtom()
	}
	return forms
}

func segmentForm(segment pattern.Segment, isWide bool) Form {
	f := Form{Text: segment.Text, Mask: segment.Mask, Folds: segment.Folds, Wide: isWide}
	f.MinJump, f.MaxJump = int32(segment.MinJump), int32(segment.MaxJump)
	if segment.Source != "" {
		f.Regexp, f.Folds = newRegexp(segment.Source, isWide)
	} else if isWide {
		f.Text = syntax.Widen(f.Text)
	}
	return f
}

// appendBase64 appends the forms that a text has in base 64, for each place that it can have in a group of three bytes.
func appendBase64(forms []Form, text string, s *syntax.String) []Form {
	for i, alphabet := range [...]string{s.Alphabet, s.WideAlphabet} {
		for before := 0; before < 3 && alphabet != ""; before++ {
			encoded := syntax.Base64Within(text, before, alphabet)
			if i == 1 {
				encoded = syntax.Widen(encoded)
			}
			if encoded != "" {
				forms = append(forms, Form{Text: encoded})
			}
		}
	}
	return forms
}

// chooseAtom picks the fixed bytes of a text that are least likely to occur by chance.
func (f *Form) chooseAtom() {
	best := unusable
	for from := 0; from < len(f.Text) && best > leastCost; from++ {
		to := min(from+maxAtom, len(f.Text))
		for i := from; i < to && f.Mask != ""; i++ {
			if f.Mask[i] != 0xFF {
				to = i
			}
		}
		if cost := atomCost(f.Text[from:to], f.Folds); cost < best && from < to {
			best = cost
			f.From, f.To = int32(from), int32(to)
		}
		if to < from+maxAtom && !freq.StartsPadded(f.Text[from:to]) {
			from = to // The rest of these fixed bytes is only shorter.
		}
	}
}

// newRegexp analyses an expression. It also reports whether the letters of the atoms match in either case.
func newRegexp(source string, isWide bool) (re *Regexp, folds bool) {
	tree := pattern.Parse(source)
	required := regex.Bytes.RequireLiterals(tree)
	for _, l := range required.Literals {
		if len(l.Text) < 2 {
			required.Literals = nil // A single byte would flood the search that all strings share.
		}
	}
	if required.Literals == nil {
		required = regex.Bytes.RequireRun(tree)
	}
	extent := regex.Bytes.Extent(tree)
	re = &Regexp{Source: source, Prefilter: required.Prefilter, Alphabet: extent.Bytes}
	re.MaxLength = min(extent.Max, pattern.LongestMatch)
	re.Prefilter.Lead = min(required.Lead, pattern.LongestMatch)
	for _, l := range required.Literals {
		for freq.StartsPadded(l.Text) && len(l.Text) > minTrimmed {
			l.Text = l.Text[1:] // Only the end of a hit counts.
		}
		re.Atoms = append(re.Atoms, l.Text)
		folds = folds || l.Folds
	}
	rival := int64(regex.DFACost)
	if required.Run > 0 {
		rival = required.Cost
	}
	if rarest := rarestFragment(tree); rarest.cost() < rival {
		re.Fragment = rarest.form(isWide)
		re.FragmentLead = min(rarest.lead, pattern.LongestMatch)
		if required.Run > 0 {
			re.Prefilter = regex.Prefilter{}
		}
	}
	if isWide {
		re.widen()
	}
	re.MaxLength = min(re.MaxLength, pattern.LongestMatch)
	re.Prefilter.Lead = min(re.Prefilter.Lead, pattern.LongestMatch)
	return re, folds
}

// widen makes the description that of wide text. The length of a run stays in characters.
func (re *Regexp) widen() {
	for i, atom := range re.Atoms {
		re.Atoms[i] = syntax.Widen(atom)
	}
	re.MaxLength *= 2
	re.FragmentLead *= 2
	re.Alphabet.Add(0, 0)
	re.Prefilter.Lead *= 2
	re.Prefilter.LeadBytes.Add(0, 0)
}

// Atom returns atom number i of the form.
func (f *Form) Atom(i int) string {
	if f.Regexp != nil {
		return f.Regexp.Atoms[i]
	}
	atom, key := f.Text[f.From:f.To], f.FirstKey+byte(i)
	if key == 0 {
		return atom
	}
	var b strings.Builder
	for _, c := range []byte(atom) {
		b.WriteByte(c ^ key)
	}
	return b.String()
}

// The cost of an atom is about its probability at an offset, as a fraction of certain.
const (
	certain    int64 = freq.Always
	leastCost  int64 = 1 << 10          // Even the rarest atom takes room in the tables.
	weakCost   int64 = certain / 20_000 // From this cost on, an atom is expected in most files.
	paddedCost int64 = 100 * weakCost   // An atom that starts with padding is a candidate throughout some files.
	unusable   int64 = 1 << 50          // No search can look for the string.
)

func atomCost(atom string, folds bool) int64 {
	cost := leastCost + freq.Probability(atom, folds)
	if freq.StartsPadded(atom) {
		cost += paddedCost
	}
	return cost
}

// isCommon reports whether the hits of the form's atoms should take longer than probing for the form does.
func (f *Form) isCommon() bool {
	canProbe := f.Regexp == nil || f.Regexp.Fragment != nil
	return canProbe && f.cost() >= certain/hitCost*probeCost
}

// triggerCost is like cost, but a form that is common is unusable.
func (f *Form) triggerCost() int64 {
	if f.isCommon() {
		return unusable
	}
	return f.cost()
}

// hasWildcards reports whether probes can test bytes of the form that no atom can reach.
func (f *Form) hasWildcards() bool {
	if f.Regexp != nil && f.Regexp.Fragment != nil {
		return f.Regexp.Fragment.hasWildcards()
	}
	return f.Mask != ""
}

// cost returns the cost of all the atoms of the form.
func (f *Form) cost() (sum int64) {
	switch {
	case f.AtomCount() == 0:
		return unusable
	case f.Regexp == nil:
		return int64(f.AtomCount()) * atomCost(f.Text[f.From:f.To], f.Folds)
	}
	for _, atom := range f.Regexp.Atoms {
		sum += atomCost(atom, f.Folds)
	}
	return sum
}
