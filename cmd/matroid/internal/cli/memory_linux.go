package cli

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"syscall"
)

// preferHugePages asks for huge pages under the part of the heap that a large input will fill.
// The searches jump all over memory, and with small pages they spend up to half their time on
// page faults and address translation. Go has no setting for this, so a block is allocated,
// advised and freed without being touched; the heap then grows into it.
func preferHugePages(size int64) {
	const (
		worthwhile  = 256 << 10 // bytes of input
		heapPerByte = 16
		baseHeap    = 32 << 20
		largest     = min(4<<30, math.MaxInt)
	)
	if size < worthwhile {
		return
	}
	length := int(min(heapPerByte*size+baseHeap, largest))
	if !canReserve(length) {
		return
	}
	block := make([]byte, length)
	_ = syscall.Madvise(block, syscall.MADV_HUGEPAGE) // only advice
	runtime.GC()
}

// canReserve reports whether an untouched block is safe to ask for. Under a limit on memory it alone
// could end the process, as could one that the kernel refuses.
func canReserve(length int) bool {
	for _, resource := range []int{syscall.RLIMIT_AS, syscall.RLIMIT_DATA} {
		var limit syscall.Rlimit
		if err := syscall.Getrlimit(resource, &limit); err != nil || limit.Cur != math.MaxUint64 {
			return false
		}
	}
	trial, err := syscall.Mmap(-1, 0, length, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	return err == nil && syscall.Munmap(trial) == nil
}

// heedMemoryLimit has the collector work harder near a limit on the process's data. Else it would let the heap grow to
// twice what is in use, and the process would die with half its memory free.
func heedMemoryLimit() {
	var limit syscall.Rlimit
	err := syscall.Getrlimit(syscall.RLIMIT_DATA, &limit)
	if err == nil && limit.Cur < math.MaxInt64 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(int64(limit.Cur / 5 * 3)) // the rest is for the runtime, and the gaps in the heap
	}
}
