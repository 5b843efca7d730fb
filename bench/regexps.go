package main

import (
	"strconv"
)

// regexpRaces runs the races of regular expressions. They need no generated code, but Hyperscan needs a build tag.
func regexpRaces(opts options, texts []string) error {
	args := []string{"run", "-tags", buildTags(opts), "./internal/regexps", strconv.Itoa(opts.rounds)}
	if opts.regexps != "" {
		args = append(args, opts.regexps)
		args = append(args, texts...)
	}
	return execute(".", "go", args...)
}
