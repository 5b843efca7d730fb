package main

import (
	"log/slog"
	"slices"
	"strings"
	"testing"
)

func TestLogLines(t *testing.T) {
	noTime := &slog.HandlerOptions{ReplaceAttr: func(_ []string, a slog.Attr) slog.Attr {
		if a.Key == slog.TimeKey {
			return slog.Attr{}
		}
		return a
	}}
	const input = "key AKIAIOSFODNN7EXAMPLE refused\nCorrect Horse Battery Staple\nhunter2 is ok\nNEW_TOKEN=swordfish\nswordfish again\n" +
		`password=a\"b" ghp_short` + "\n"
	const want = `{"level":"INFO","msg":"read","line":"key [secret] refused"}
{"level":"INFO","msg":"read","line":"[secret]"}
{"level":"INFO","msg":"read","line":"[secret] is ok"}
{"level":"INFO","msg":"read","line":"NEW_TOKEN=[secret]"}
{"level":"INFO","msg":"read","line":"[secret] again"}
{"level":"INFO","msg":"read","line":"password=[secret] ghp_short"}
`
	var out strings.Builder
	if err := logLines(&out, strings.NewReader(input), []string{"DB_PASSWORD=hunter2", "API_TOKEN=", "STATUS=ok"}, noTime); err != nil || out.String() != want {
		t.Errorf("got %q, %v", &out, err)
	}
}

func TestOtherSpellingsAreMasked(t *testing.T) {
	environment := []string{`DB_PASSWORD=pa"ss\word`, "KEY_SECRET=first line\nsecond line"}
	var out strings.Builder
	err := logLines(&out, strings.NewReader("use pa\"ss\\word\nfirst line\r\nsecond line\r\n"), environment, nil)
	if got := out.String(); err != nil || strings.Count(got, "[secret]") != 3 || strings.Contains(got, "word") {
		t.Errorf("got %q, %v", got, err)
	}
	for _, want := range []string{`a\nb`, `a\r\nb`} {
		if !slices.Contains(spellings("a\nb"), want) {
			t.Errorf("%q is not masked", want)
		}
	}
}
