// Package stdindex is the last filter for one literal that keeps its case. It is bytes.Index, so
// no data can suit the standard library and not a matcher.
package stdindex

// A Filter looks for the first bytes of the key. They are few enough to keep the time linear.
type Filter struct {
	Head string `same:"Head"`
}
