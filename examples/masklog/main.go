// Masklog shows a log writer that masks secrets, used with log/slog. It logs each line of its standard input as JSON.
//
//	echo "key AKIAIOSFODNN7EXAMPLE, password=abc, then hunter2" | DB_PASSWORD=hunter2 go run ./examples/masklog
//
// Package regexset masks secrets by their shape, and keeps the name of a field. Package matcher masks what is known
// only at run time: the values of the environment variables that are named like a secret, and from then on, that of
// each line of input which sets such a variable. A generated matcher masks the fixed patterns in secrets.sigs.
//
// All see the log as the handler has written it. So each value is also masked in its other spellings, and no shape
// takes in a closing quote or half of an escape, which keeps each line valid JSON.
package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"log"
	"log/slog"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/matcher"
	"github.com/kmpgen/kmpgen/regexset"
)

//go:generate go tool kmpgen -name secret -sigs secrets.sigs -methods NewRedactor

// shapes masks only the group secret, where an expression has one.
var shapes = regexset.MustCompile([]string{
	`AKIA[0-9A-Z]{16}`,
	`ghp_\w{36}`,
	`(?i)(?:password|token)=(?P<secret>(?:[^\s"\\]|\\.)+)`,
}, regexset.Options{RedactGroup: "secret"})

func main() {
	if err := logLines(os.Stdout, os.Stdin, os.Environ(), nil); err != nil {
		log.Fatal(err)
	}
}

var secretVariable = regexp.MustCompile(`(?s)^\w*(?:PASSWORD|SECRET|TOKEN)=(.+)`)

// spellings returns the forms in which a secret may reach the log.
func spellings(secret string) (all []string) {
	lines := strings.ReplaceAll(secret, "\r\n", "\n")
	for _, plain := range []string{secret, lines, strings.ReplaceAll(lines, "\n", "\r\n")} {
		var quoted strings.Builder
		encoder := json.NewEncoder(&quoted)
		encoder.SetEscapeHTML(false) // The JSON handler of slog quotes in this way.
		encoder.Encode(plain)
		all = append(all, quoted.String()[1:quoted.Len()-len("\"\n")])
	}
	// This program logs each line by itself. A short line would mask too much else.
	const minLine = 8
	for line := range strings.SplitSeq(lines, "\n") {
		if line != lines && len(line) >= minLine {
			all = append(all, spellings(line)...)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func logLines(out io.Writer, in io.Reader, environment []string, opts *slog.HandlerOptions) error {
	// A handler makes one Write at a time, which is what a redactor needs.
	third := shapes.NewRedactor(out, "[secret]")
	second := secret.NewRedactor(third, "[secret]")
	first := new(matcher.Matcher).NewRedactorFunc(second, func(dst, _ []byte, _ []int) []byte {
		return append(dst, "[secret]"...)
	})
	logger := slog.New(slog.NewJSONHandler(first, opts))

	var values []string
	learn := func(variables ...string) error {
		known := len(values)
		for _, variable := range variables {
			if m := secretVariable.FindStringSubmatch(variable); m != nil {
				values = append(values, spellings(m[1])...)
			}
		}
		if len(values) == known {
			return nil
		}
		own, err := matcher.New(values, matcher.Options{})
		if err == nil {
			first.Use(own)
		}
		return err
	}
	if err := learn(environment...); err != nil {
		return err
	}

	lines := bufio.NewScanner(in)
	for lines.Scan() {
		if err := learn(lines.Text()); err != nil {
			return err
		}
		logger.Info("read", "line", lines.Text())
	}
	// Bytes are held back while they may yet be part of a secret. Close writes them.
	return errors.Join(lines.Err(), first.Close(), second.Close(), third.Close())
}
