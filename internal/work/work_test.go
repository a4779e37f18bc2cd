package work

import (
	"context"
	"errors"
	"testing"
)

func TestSpendingAbortsSoonAfterTheContextEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	m := NewMeter(ctx, nil)
	const cancelAt = 1000
	err := Catch(func() error {
		for m.Steps() < 10*cancelAt {
			if m.Steps() == cancelAt {
				cancel()
			}
			m.SpendOrAbort(1)
		}
		return nil
	})
	if !errors.Is(err, context.Canceled) || m.Steps() > cancelAt+stepsBetweenChecks {
		t.Errorf("got %v after %d steps", err, m.Steps())
	}
}

func TestCatchLetsOtherPanicsThrough(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "from an oracle" {
			t.Errorf("recovered %v", cause)
		}
	}()
	err := Catch(func() error { panic("from an oracle") })
	t.Errorf("Catch returned %v", err)
}
