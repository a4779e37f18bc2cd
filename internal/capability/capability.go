// Package capability asks a matroid, or its view, for what it may offer.
package capability

import (
	"sync"

	"example.com/matroidkit/matroid"
)

// NewView returns a fresh view of m, or nil for a bare oracle.
func NewView[E comparable](m matroid.Matroid[E]) matroid.View {
	if incremental, ok := m.(matroid.Incremental); ok {
		return incremental.NewView()
	}
	return nil
}

// Classes returns the way to ask m for its classes, which may say nil. The function is nil if m cannot be asked.
func Classes[M any](m M) func() *matroid.Classes {
	if partitioned, ok := any(m).(matroid.Partitioned); ok {
		return sync.OnceValue(partitioned.Classes)
	}
	return nil
}

// Shortcuts returns those of a view. A nil view has none.
func Shortcuts(view matroid.View) matroid.Shortcuts {
	if accelerated, ok := view.(matroid.Accelerated); ok {
		return accelerated.Shortcuts()
	}
	return matroid.Shortcuts{}
}
