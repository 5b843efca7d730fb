package regex

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"strings"
	"unicode"

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/spelling"
)

// The limits on a set of expressions. The size of an expression is about its number of characters and operators, once
// its counted repeats are spelled out.
const (
	MaxExpressions = 10_000
	MaxSource      = 64 << 10
	MaxSize        = 200_000
	maxTotalSize   = 5_000_000
	maxNesting     = 990 // Package regexp allows 1,000, and the search for groups adds a few levels.

	// Parsing takes 5 KB for each class such as \pL, and under (?i) it visits each character of a range.
	maxUnicodeClasses = 100_000
	maxFoldedRanges   = 100_000_000
)

// An Error says what is wrong with one expression of a set.
type Error struct {
	Number int
	Cause  error
}

func (e *Error) Error() string { return fmt.Sprintf("expression %d: %s", e.Number, e.Reason()) }

func (e *Error) Unwrap() error { return e.Cause }

// Reason returns the cause as one short line, which is safe to print.
func (e *Error) Reason() string {
	if bad := (*syntax.Error)(nil); errors.As(e.Cause, &bad) {
		if strings.HasPrefix(bad.Expr, "(?<=") || strings.HasPrefix(bad.Expr, "(?<!") {
			return "look-behind is not supported: " + Show(bad.Expr[:4], 60)
		}
		if bad.Expr == "(?=" || bad.Expr == "(?!" {
			return "look-ahead is not supported: " + Show(bad.Expr, 60)
		}
		return fmt.Sprintf("%s: %s", bad.Code, Show(bad.Expr, 60))
	}
	return e.Cause.Error()
}

// Show returns an expression between backquotes, or as a Go string if it is longer than limit or cannot stand there.
func Show(source string, limit int) string {
	for _, r := range source {
		if r == '`' {
			return quote.Short(source, limit)
		}
	}
	if len(source) > limit || quote.Comment(source) != source {
		return quote.Short(source, limit)
	}
	return "`" + source + "`"
}

// ParseAll parses some expressions as package regexp does, and checks the limits. Its error joins an [*Error] for each
// of the first few expressions that are at fault.
func ParseAll(sources []string) ([]*syntax.Regexp, error) {
	if len(sources) > MaxExpressions {
		return nil, &Error{MaxExpressions, errors.New("there are more expressions than the limit of 10,000")}
	}
	if err := checkParsingCost(sources); err != nil {
		return nil, err
	}
	trees := make([]*syntax.Regexp, len(sources))
	const maxErrors = 20
	var errs []error
	total := 0
	for n := 0; n < len(sources) && len(errs) < maxErrors && total <= maxTotalSize; n++ {
		source := sources[n]
		if len(source) > MaxSource {
			errs = append(errs, &Error{n, errors.New("it is longer than the limit of 64 KiB")})
			continue
		}
		tree, err := syntax.Parse(source, syntax.Perl)
		if err != nil {
			errs = append(errs, &Error{n, err})
			continue
		}
		size := Size(tree)
		total += max(size, len(source))
		switch {
		case size > MaxSize:
			err = errors.New("with its repeats spelled out, it is larger than the limit of 200,000 characters")
		case total > maxTotalSize:
			err = errors.New("the expressions up to this one are larger than the limit of 5,000,000 characters in all")
		case height(tree) > maxNesting:
			err = errors.New("it is nested deeper than the limit of 990 levels")
		}
		if err != nil {
			errs = append(errs, &Error{n, err})
		}
		trees[n] = tree
	}
	return trees, errors.Join(errs...)
}

// Locate makes each [*Error] within err start with the origin of its expression, and not with its number.
func Locate(err error, origin func(n int) string) error {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		var errs []error
		for _, one := range joined.Unwrap() {
			errs = append(errs, Locate(one, origin))
		}
		return errors.Join(errs...)
	}
	if bad := (*Error)(nil); errors.As(err, &bad) {
		return fmt.Errorf("%s: %s", origin(bad.Number), bad.Reason())
	}
	return err
}

// checkParsingCost refuses expressions that would take the parser too much time or memory, by their spelling.
func checkParsingCost(sources []string) error {
	const lastFolded = 0x1E943
	classes, folded := 0, 0
	for n, source := range sources {
		isASCII := !strings.ContainsFunc(source, func(r rune) bool { return r > unicode.MaxASCII })
		if len(source) > MaxSource || isASCII && !strings.Contains(source, "{") && !strings.ContainsAny(source, "pP") {
			continue
		}
		folds, inFlags := false, false
		tokens := spelling.Tokens(source)
		for i, t := range tokens {
			switch {
			case strings.HasPrefix(t.Text, `\p`), strings.HasPrefix(t.Text, `\P`):
				classes++
			case t.Text == "?" && i > 0 && tokens[i-1].Text == "(":
				inFlags = true
			case inFlags:
				folds = folds || t.Text == "i"
				inFlags = strings.Contains("imsU", t.Text)
			case folds && t.InClass && t.Text == "-" && i+1 < len(tokens):
				first, last := tokens[i-1].Character(), tokens[i+1].Character()
				if first > 'A' || last < lastFolded { // A range with every letter needs no visit.
					folded += int(max(min(last, lastFolded)-first, 0))
				}
			}
			if folded > maxFoldedRanges {
				return &Error{n, errors.New("under (?i), the ranges of the expressions up to this one have more " +
					"characters than the limit of 100,000,000: write (?-i) before a wide range")}
			}
		}
		if classes > maxUnicodeClasses {
			return &Error{n, errors.New(`the expressions up to this one have more classes such as \pL than the limit ` +
				"of 100,000: write a count, as in \\pL{20}")}
		}
	}
	return nil
}

// Size estimates the instructions in the NFA of an expression. The result stops just past [MaxSize].
func Size(re *syntax.Regexp) int {
	size := int64(1)
	if re.Op == syntax.OpLiteral {
		size = int64(len(re.Rune))
	}
	for _, sub := range re.Sub {
		size += int64(Size(sub))
	}
	if re.Op == syntax.OpRepeat {
		size *= int64(max(re.Min, re.Max, 1))
	}
	return int(min(size, MaxSize+1))
}

func height(re *syntax.Regexp) (below int) {
	for _, sub := range re.Sub {
		below = max(below, height(sub))
	}
	return below + 1
}
