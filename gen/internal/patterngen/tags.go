package patterngen

// The generator reads the exported fields of the parts of a search by their types and by these struct tags.
// A bool needs no tag: it is a condition, which is folded away.
const (
	// The field becomes a constant or a table under this comment. If the comment starts with "+", the field becomes
	// an array that the first search fills in. On a field of a record, the tag is that field's comment.
	tagDoc = "doc"

	// The field is the same as the constant with this name, which is declared only once.
	tagSame = "same"

	// The value of the field replaces each use before folding. With tagZero, only a zero does so.
	tagLiteral = "literal"
	tagZero    = "zero"

	// The field is a slice of records, whose values replace the loop that reads them. The field of a record that has
	// tagNote is the comment on the record's line.
	tagUnroll = "unroll"
	tagNote   = "note"

	// The tag says what the index of a table is: a "byte", the "rank" of a prefilter, a "state", or a "hash". A table
	// by byte or by hash is written without its zeros.
	tagIndex = "index"

	// The elements of a table are written with this verb of package fmt. On a string in a record, "%x" asks for hex.
	tagFormat = "format"

	// This tag gives the number of elements on a line of a table.
	tagLine = "line"

	// Package link reads one more tag, link:"-", and passes over such a field.
)
