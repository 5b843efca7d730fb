package patterns

// Terms are what messages call the options and the formats, so that their advice can be followed.
type Terms struct {
	FoldCase, WholeWords, SkipUnsupported string
	List, Phrases, Sigs, Rules            string
	Hex                                   string // how to give bytes in hex

	Includes string // how to read rules so that their includes are followed

	// These are empty where there is no such option.
	FoldUnicode, Verbatim string
}

// Flags are the terms of the command line.
var Flags = Terms{
	FoldCase: "-i", FoldUnicode: "-fold", WholeWords: "-w", SkipUnsupported: "-skip-unsupported", Verbatim: "-verbatim",
	List: "-list", Phrases: "-phrases", Sigs: "-sigs", Rules: "-yara", Hex: "with -hex or -sigs",
	Includes: "give the path of the rule file",
}

func (o *Options) terms() *Terms {
	if o.Terms == nil {
		return &Flags
	}
	return o.Terms
}
