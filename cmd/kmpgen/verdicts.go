package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"time"

	"github.com/kmpgen/kmpgen/cmd/kmpgen/internal/scan"
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/eval"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
)

// verdictFlags are the flags that only scan -rules takes.
type verdictFlags struct {
	undecided, strict bool
	timeout           string
}

func (v *verdictFlags) define(flags *flag.FlagSet) {
	flags.BoolVar(&v.undecided, "undecided", false,
		"with -rules, also print the rules that are undecided, and what they need")
	flags.BoolVar(&v.strict, "strict", false, "with -rules, exit with status 2 if any rule was undecided")
	flags.String("tag", "", "with -rules, report only the rules that have this `TAG`; may be repeated")
	flags.String("disable", "", "with -rules, never report this `RULE`; may be repeated")
	flags.StringVar(&v.timeout, "timeout", "", "with -rules, give each file at most this `DURATION`, such as 30s")
}

func scanRules(in *invocation, opts scan.Options, flags *verdictFlags) error {
	judge, err := newJudge(in, flags)
	if err != nil {
		return err
	}
	in.warnOfStrays()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, stop) // A second Ctrl-C ends the process at once.
	defer stop()
	opts.Context = ctx
	err = runScan(in, opts, judge.Run)
	if summary := judge.Unreported(); summary != "" {
		report(errors.New(summary + "; -undecided lists them"))
	}
	if ctx.Err() != nil {
		stop()
		return interrupted()
	}
	if flags.strict && judge.HasUndecided() && (err == nil || errors.Is(err, exitStatus(1))) {
		return exitStatus(2)
	}
	return err
}

// interrupted ends the process as Ctrl-C would have, so that a shell's loop ends too.
func interrupted() error {
	const statusOfInterrupt = 130
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(os.Interrupt) == nil {
		time.Sleep(time.Second)
	}
	return exitStatus(statusOfInterrupt)
}

// newJudge loads the rules.
func newJudge(in *invocation, flags *verdictFlags) (*scan.Judge, error) {
	judge := &scan.Judge{PrintUndecided: flags.undecided}
	var err error
	if in.has("timeout") {
		judge.Timeout, err = time.ParseDuration(flags.timeout)
		if err != nil || judge.Timeout <= 0 {
			return nil, fmt.Errorf("-timeout is a time above zero, such as 30s or 2m, and not %q", flags.timeout)
		}
	}
	// Loading makes much that lasts and little garbage, so collecting would be wasted.
	defer debug.SetGCPercent(debug.SetGCPercent(400))
	program, values, err := in.ruleSource().Load(scan.FileVariables...)
	if err != nil {
		return nil, in.withSkipAdvice(err)
	}
	judge.IsHidden, err = hiddenRules(program, in.values("tag"), in.values("disable"))
	judge.Engine = eval.New(schedule.New(program))
	judge.Values = values
	return judge, err
}

// hiddenRules says for each rule whether it is disabled, or lacks all of some tags.
func hiddenRules(program *check.Program, tags, disabled []string) ([]bool, error) {
	hasTag := func(r *check.Rule, tag string) bool { return slices.Contains(r.Tags, tag) }
	isNamed := func(r *check.Rule, name string) bool { return name == r.Name || name == r.FullName() }
	for _, tag := range tags {
		if !slices.ContainsFunc(program.Rules, func(r *check.Rule) bool { return hasTag(r, tag) }) {
			return nil, fmt.Errorf("-tag: no rule has the tag %q", tag)
		}
	}
	for _, name := range disabled {
		if !slices.ContainsFunc(program.Rules, func(r *check.Rule) bool { return isNamed(r, name) }) {
			return nil, fmt.Errorf("-disable: there is no rule %q", name)
		}
	}
	isHidden := make([]bool, len(program.Rules))
	for i, r := range program.Rules {
		isWanted := tags == nil || slices.ContainsFunc(tags, func(tag string) bool { return hasTag(r, tag) })
		isHidden[i] = !isWanted || slices.ContainsFunc(disabled, func(name string) bool { return isNamed(r, name) })
	}
	return isHidden, nil
}
