package diagram

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
)

var errNoGraphviz = errors.New("this format needs the dot command of Graphviz: install it with " +
	"'apt install graphviz' on Debian, 'brew install graphviz' on macOS or " +
	"'winget install Graphviz.Graphviz' on Windows; " +
	"-format dot works without it")

// graphviz has dot draw source.
func graphviz(ctx context.Context, format Format, source []byte) ([]byte, error) {
	cmd := exec.CommandContext(ctx, "dot", "-T"+string(format))
	if format == PNG {
		// This is sharp on a slide, and within what a bitmap can hold.
		cmd.Args = append(cmd.Args, "-Gdpi=144", "-Gsize=200,200")
	}
	var stderr bytes.Buffer
	cmd.Stdin, cmd.Stderr = bytes.NewReader(source), &stderr
	out, err := cmd.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return nil, errNoGraphviz
	case ctx.Err() != nil:
		return nil, fmt.Errorf("dot did not finish: %w", context.Cause(ctx))
	case err != nil:
		return nil, fmt.Errorf("dot failed: %w: %s", err, bytes.TrimSpace(stderr.Bytes()))
	case len(out) == 0:
		return nil, errors.New("dot drew nothing")
	}
	return out, nil
}
