package relation

// Reason says why a relation tested nothing.
type Reason uint8

const (
	// Unasked means that nothing has been tried yet.
	Unasked Reason = iota
	// NoRoom means that the domain lacks the points.
	NoRoom
	// Rejected means that f returned an error that was skipped.
	Rejected
	// NotFinite means that a value left the range of its type where the claim allows that.
	NotFinite
	// OutOfCalls means that a gap was left undecided.
	OutOfCalls
	// Swamped means that the rounding to be allowed for is about as large as the values.
	Swamped
	// Reasons counts them.
	Reasons
)
