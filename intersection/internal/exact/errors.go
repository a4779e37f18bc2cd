package exact

import (
	"errors"
	"fmt"
)

// Errors that package intersection exports.
var (
	ErrOverflow = errors.New("the total weight overflows")
	ErrRejected = errors.New("the result does not verify")
)

// Rejected returns a verifier's refusal.
func Rejected(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrRejected, fmt.Sprintf(format, args...))
}
