// Masklog shows a log writer that masks secrets, used with log/slog. It logs each line of
// its standard input.
//
//	echo "key AKIAIOSFODNN7EXAMPLE, then hunter2" | DB_PASSWORD=hunter2 go run ./examples/masklog
//
// A generated matcher masks the fixed patterns in secrets.sigs. Package matcher masks what is
// known only at run time: the values of the environment variables that are named like a secret,
// and from then on, that of each line of input which sets such a variable.
// Both see the log as the handler has written it, so each secret is also masked in its other
// spellings: with the escapes of the handler, and with the line ends of a terminal.
package main

import (
	"bufio"
	"errors"
	"io"
	"log"
	"log/slog"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/matcher"
)

//go:generate go tool kmpgen -name secret -sigs secrets.sigs -methods NewRedactor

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
		quoted := strconv.Quote(plain) // The text handler of slog quotes in this way.
		all = append(all, plain, quoted[1:len(quoted)-1])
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
	second := secret.NewRedactor(out, "[secret]")
	first := new(matcher.Matcher).NewRedactorFunc(second, func(dst, _ []byte, _ []int) []byte { return append(dst, "[secret]"...) })
	logger := slog.New(slog.NewTextHandler(first, opts))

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
	return errors.Join(lines.Err(), first.Close(), second.Close())
}
