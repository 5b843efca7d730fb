package main

import (
	"errors"
	"flag"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/eval"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

func defineRuleFlags(flags *flag.FlagSet) {
	flags.String("rules", "", "in place of PATTERNS, the verdicts of the YARA rule file or folder at `PATH`; may be repeated")
	flags.String("define", "", "with -rules, a variable as `NAME=VALUE`: an integer, a float, true, false, or else a text")
}

// checkRuleFlags refuses some flags if -rules is given, and those that need it if it is not.
func (in *invocation) checkRuleFlags(refused ...string) error {
	refused = append(refused, "pattern", "hex", "list", "phrases", "sigs", "yara", "i", "fold", "w")
	for _, s := range in.given {
		if s.isBool && in.flags.Lookup(s.name).Value.String() == "false" {
			continue
		} else if in.has("rules") && slices.Contains(refused, s.name) {
			return fmt.Errorf("-%s cannot go with -rules", s.name)
		} else if !in.has("rules") && (s.name == "define" || s.name == "undecided") {
			return fmt.Errorf("-%s goes only with -rules", s.name)
		}
	}
	return nil
}

// rules reads those of -rules, and prints the warnings about them. It returns the values of
// -define too. The program's variables are those, and then the others that have not been defined.
func (in *invocation) rules(opts check.Options, others []check.Variable) (*check.Program, []eval.Value, error) {
	var values []eval.Value
	for _, s := range in.given {
		if s.name != "define" {
			continue
		}
		v, value, err := parseDefinition(s.value)
		if err != nil {
			return nil, nil, fmt.Errorf("-define %+q: %w", s.value, err)
		}
		opts.Variables, values = append(opts.Variables, v), append(values, value)
	}
	for _, v := range others {
		if !slices.ContainsFunc(opts.Variables, func(defined check.Variable) bool { return defined.Name == v.Name }) {
			opts.Variables = append(opts.Variables, v)
		}
	}
	opts.SkipBroken, opts.Terms = in.set.SkipBroken, &patterns.Flags
	program, err := check.Load(opts, func(set *patterns.Set) (err error) {
		for _, s := range in.given {
			if s.name == "rules" {
				err = errors.Join(err, addRules(set, s.value))
			}
		}
		return err
	})
	if in.set = *program.Set; err != nil {
		return nil, nil, in.withSkipAdvice(err)
	}
	for _, warning := range program.Warnings {
		report(warning)
	}
	if len(program.Rules) == 0 {
		return nil, nil, errors.New("-rules has found no rule")
	}
	return program, values, nil
}

// decidableRules is like [invocation.rules] for generated code, which has no verdict for a rule that needs something unknown.
func (in *invocation) decidableRules() (*check.Program, []eval.Value, error) {
	const maxErrors = 10
	skip := in.set.SkipUnsupported
	program, values, err := in.rules(check.Options{SpellOut: true}, nil)
	if err != nil {
		return nil, nil, err
	}
	omitted := program.KeepDecidable()
	for i, o := range omitted {
		if skip {
			report(o.Rule.At.Errorf("warning: left out the rule %s, which needs %.80s", o.Rule.Name, o.Needs))
		} else if i < maxErrors {
			err = errors.Join(err, o.Rule.At.Errorf("the rule %s needs %.80s, which generated code cannot decide", o.Rule.Name, o.Needs))
		}
	}
	if err != nil {
		err = errors.Join(err, fmt.Errorf("-skip-unsupported leaves out such rules, of which there are %d, and -define gives a variable its value", len(omitted)))
	} else if len(program.Rules) == 0 {
		err = errors.New("no rule is left")
	}
	return program, values, err
}

// parseDefinition types the value of NAME=VALUE as "yara -d" does.
func parseDefinition(text string) (v check.Variable, value eval.Value, err error) {
	name, text, ok := strings.Cut(text, "=")
	switch v = (check.Variable{Name: name, Type: syntax.Int}); {
	case !ok:
		err = errors.New("write NAME=VALUE")
	case regexp.MustCompile(`^-?[0-9]+$`).MatchString(text):
		if value.Int, err = strconv.ParseInt(text, 10, 64); err != nil {
			err = errors.New("the integer does not fit in 64 bits")
		}
	case regexp.MustCompile(`^-?[0-9]+\.[0-9]*$`).MatchString(text):
		v.Type = syntax.Float
		value.Float, err = strconv.ParseFloat(text, 64)
	case text == "true":
		value.Int = 1
	case text != "false":
		v.Type, value.Text = syntax.Text, text
	}
	return v, value, err
}
