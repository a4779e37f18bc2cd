// Package parallel uses a second core where a job is large enough to repay it.
package parallel

// parallelFrom is the number of elements from which a pass over them repays a goroutine.
const parallelFrom = 1 << 14

// Both runs two jobs that share nothing, and that each take a pass or more over n elements. If n is
// large, the second gets a goroutine. It has ended when Both returns, and any panic in it goes on
// in the caller.
func Both(n int, first, second func()) {
	if n < parallelFrom {
		first()
		second()
		return
	}
	ended := make(chan any)
	go func() {
		defer func() { ended <- recover() }()
		second()
	}()
	defer func() {
		if cause := <-ended; cause != nil {
			panic(cause)
		}
	}()
	first()
}
