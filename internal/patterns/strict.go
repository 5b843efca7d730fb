package patterns

// These are for a set of whole rules, which has to refuse what YARA does.

// maxSpelledOut is the most bytes that the forms of a rule's hex string may take. One with more is
// left to a regular expression, so that it uses up nothing of the limit for all.
const maxSpelledOut = 64 << 10

// MaxInnerJump is the longest jump that YARA takes within alternatives. It looks for the two sides
// of a longer one apart.
const MaxInnerJump = 200

// negated reads the byte after a ~, and adds it to parts.
func (v *valueParser) negated(at pos, parts []part) ([]part, error) {
	digits := v.take(2, func(ch rune) bool { return ch == '?' || nibble(ch) >= 0 })
	if len(digits) < 2 || digits == "??" {
		return nil, v.errorf(at, "~ goes before a byte such as 00 or 4?")
	}
	c, _ := hexCell(digits[0], digits[1])
	c.negated = true
	return append(parts, part{bytes: form{c}}), nil
}

// checkStrictly refuses a string that could be searched for, and that YARA does not take.
func (v *valueParser) checkStrictly(start pos, parts []part) error {
	if v.mods.alphabet != "" && v.mods.wider != "" && v.mods.alphabet != v.mods.wider {
		return v.errorf(start, "base64 and base64wide must have the same alphabet")
	} else if problem := innerProblem(parts, false); problem != "" {
		return v.errorf(start, "%s", problem)
	}
	return nil
}

func innerProblem(parts []part, inner bool) string {
	if len(parts) == 0 {
		return "the hex string or one of its alternatives is empty"
	} else if inner && (parts[0].isJump() || parts[len(parts)-1].isJump()) {
		return "an alternative cannot start or end with a jump"
	}
	for _, p := range parts {
		if inner && p.most > MaxInnerJump {
			return "a jump within alternatives may have at most 200 bytes"
		}
		for _, sequence := range p.alternatives {
			if problem := innerProblem(sequence, true); problem != "" {
				return problem
			}
		}
	}
	return ""
}
