// Masklog shows a log writer that masks secrets, used with log/slog. It logs each line of
// its standard input.
//
//	echo "key AKIAIOSFODNN7EXAMPLE refused" | go run ./examples/masklog
//
// It masks the fixed patterns in secrets.sigs, and not what follows them: a pattern
// "password=" would hide that word and leave the password. It sees the log as the handler
// has written it, so a secret with a character that the handler escapes must be given in
// that form too.
package main

import (
	"bufio"
	"errors"
	"io"
	"log"
	"log/slog"
	"os"
)

//go:generate go tool kmpgen -name secret -sigs secrets.sigs -methods NewRedactor

func main() {
	if err := logLines(os.Stdout, os.Stdin, nil); err != nil {
		log.Fatal(err)
	}
}

func logLines(out io.Writer, in io.Reader, opts *slog.HandlerOptions) error {
	// A handler makes one Write at a time, which is what the redactor needs.
	masked := secret.NewRedactor(out, "[secret]")
	logger := slog.New(slog.NewTextHandler(masked, opts))

	lines := bufio.NewScanner(in)
	for lines.Scan() {
		logger.Info("read", "line", lines.Text())
	}
	// The last bytes are held back while they may yet be part of a secret. Close writes them.
	return errors.Join(lines.Err(), masked.Close())
}
