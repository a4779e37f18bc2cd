package beyond

import (
	"math"

	"example.com/matroidkit/intersection"
	"example.com/matroidkit/intersection/plan"
)

// gapSteps is the Total of progress on a goal.
const gapSteps = 1000

// watcher returns the function that tells both callbacks, of which either may be nil.
func watcher(progress func(intersection.Progress), options []Options) func(Standing) {
	var last Options
	if len(options) > 0 {
		last = options[len(options)-1]
	}
	return func(s Standing) {
		if last.Watch != nil {
			last.Watch(s)
		}
		switch {
		case progress == nil || s.Bound == nil:
		case s.Goal != plan.BySize:
			done := int(gapSteps * (1 - math.Min(1, s.Gap())))
			progress(intersection.Progress{Weighing: true, Done: done, Total: gapSteps})
		case s.Best != nil:
			progress(intersection.Progress{Done: int(s.Best.Num().Int64()), Total: int(s.Bound.Num().Int64())})
		}
	}
}
