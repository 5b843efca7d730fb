package prefilter

// A StdIndex looks for the first bytes of the key. They are few enough to keep the time linear.
type StdIndex struct {
	Head string `same:"Head"`
}
