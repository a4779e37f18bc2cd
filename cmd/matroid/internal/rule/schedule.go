package rule

// Schedule is a rule that gives each chosen row a slot of its own.
type Schedule interface {
	// Assign is given rows that obey the rule.
	Assign(rows []int) (Assignment, error)
	// WordLimit says what holds some rows back, in words that follow "3 jobs".
	WordLimit(rows []int) string
	// WordRemedy says what would let the row with a name join the chosen ones, as far as this rule goes.
	WordRemedy(name string, chosen []int) string
}

// Assignment says which slot each of some rows gets.
type Assignment struct {
	Noun      string
	Names     []string // of the slots
	AreCounts bool     // the names are whole numbers
	Slots     []int32  // in the order of the rows
	// Offers lists the slots that any row could have.
	Offers func(row int) []int32
}
