package main

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
)

func help(args []string) error {
	if len(args) > 1 {
		return errors.New("help takes one command")
	}
	text := overview()
	if len(args) == 1 && args[0] != "help" && args[0] != "version" {
		cmd, err := lookup(args[0])
		if err != nil {
			return err
		}
		text = cmd.help()
	}
	_, err := fmt.Print(text)
	return err
}

func overview() string {
	var b strings.Builder
	b.WriteString("kmpgen compiles patterns and regular expressions into a Go matcher or a diagram.\n\nCommands:\n")
	for _, cmd := range commands {
		fmt.Fprintf(&b, "  %-8s %s\n", cmd.name, cmd.summary)
	}
	b.WriteString("  help     show a command's flags, as in: kmpgen help scan\n")
	b.WriteString("  version  show the version of this build\n")
	fmt.Fprintf(&b, "\nThe default command is gen. Example:\n  %s\n", genCommand.example)
	b.WriteString("\nExit status: 0 success, 1 no match or stale output, 2 any error.\n")
	return b.String()
}

func (cmd *command) help() string {
	in, _ := newInvocation(cmd)
	var b strings.Builder
	describe := func(f *flag.Flag) {
		value, usage := flag.UnquoteUsage(f)
		fmt.Fprintf(&b, "  %-18s %s\n", "-"+f.Name+" "+value, usage)
	}
	shared := slices.Clone(patternFlags)
	if in.flags.Lookup("fold") != nil {
		shared = slices.Insert(shared, slices.Index(shared, "i")+1, "fold")
	}
	fmt.Fprintf(&b, "kmpgen %s: %s\n\nUsage:\n  kmpgen %s\n\nFlags:\n", cmd.name, cmd.summary, cmd.usage)
	in.flags.VisitAll(func(f *flag.Flag) {
		if !slices.Contains(shared, f.Name) {
			describe(f)
		}
	})
	if !cmd.noPatterns {
		b.WriteString("\nPATTERNS, numbered from 0 in the order given, and how they are read:\n")
		for _, name := range shared {
			describe(in.flags.Lookup(name))
		}
	}
	fmt.Fprintf(&b, "\nExample:\n  %s\n", cmd.example)
	return b.String()
}
