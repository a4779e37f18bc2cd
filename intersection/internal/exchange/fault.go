package exchange

// Fault says that an input broke the matroid axioms. Package intersection names the witness in
// the user's elements, and returns it as an AxiomError.
type Fault struct {
	Matroid int // 1 or 2, or 0 if it could be either
	Reason  string
	Witness []int32
}

func (f *Fault) Error() string { return f.Reason }

// Blame returns a fault of this side's matroid.
func (s *Side) Blame(reason string, witness []int32) error {
	return &Fault{Matroid: s.matroid.Number, Reason: reason, Witness: witness}
}

// BlameEither returns a fault that could lie in either matroid.
func BlameEither(reason string, witness []int32) error {
	return &Fault{Reason: reason, Witness: witness}
}
