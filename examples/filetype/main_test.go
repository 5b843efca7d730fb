package main

import (
	"bytes"
	"image"
	"image/png"
	"slices"
	"strings"
	"testing"
)

func TestMIMETypes(t *testing.T) {
	var picture bytes.Buffer
	if err := png.Encode(&picture, image.NewGray(image.Rect(0, 0, 2, 2))); err != nil {
		t.Fatal(err)
	}
	const unknown = "application/octet-stream"
	stub := "MZ" + strings.Repeat("\x00", 58) + "\x40\x00\x00\x00"
	for data, want := range map[string]string{
		picture.String():           "image/png",
		picture.String()[:40]:      unknown,
		"RIFF\x04\x00\x00\x00WAVE": "audio/wav",
		"RIFF\x05\x00\x00\x00WAVE": unknown,
		stub + "PE\x00\x00":        "application/vnd.microsoft.portable-executable",
		stub + "-PE\x00\x00":       unknown,
		"PK\x03\x04" + strings.Repeat("META-INF/MANIFEST.MF", 2): "application/java-archive",
		"From a\nSUBJECT: b\n": "application/mbox",
	} {
		if got, err := mimeType([]byte(data)); got != want || err != nil {
			t.Errorf("%.20q is %s (%v), want %s", data, got, err, want)
		}
	}
	if tags := kindJavaArchive.Tags(); !slices.Equal(tags, []string{"archive", "program"}) {
		t.Errorf("the tags are %q", tags)
	}
}
