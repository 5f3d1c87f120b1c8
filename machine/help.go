package machine

// Topic is a page of help.
type Topic struct {
	// Name is the word as it is typed, or a title for what is not one word.
	Name string
	// Usage may be empty. Meaning is running text, to be wrapped.
	Usage, Meaning string
	// Example is lines to type at the prompt.
	Example []string
}
