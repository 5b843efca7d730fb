package main

import (
	"log/slog"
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
	const input = "key AKIAIOSFODNN7EXAMPLE refused\nCorrect Horse Battery Staple\nhunter2 is ok\nNEW_TOKEN=swordfish\nswordfish again\n"
	const want = `level=INFO msg=read line="key [secret] refused"
level=INFO msg=read line="[secret]"
level=INFO msg=read line="[secret] is ok"
level=INFO msg=read line="NEW_TOKEN=[secret]"
level=INFO msg=read line="[secret] again"
`
	var out strings.Builder
	if err := logLines(&out, strings.NewReader(input), []string{"DB_PASSWORD=hunter2", "API_TOKEN=", "STATUS=ok"}, noTime); err != nil || out.String() != want {
		t.Errorf("got %q, %v", &out, err)
	}
}
