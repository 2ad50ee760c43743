package store

import (
	"runtime"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A large region is mapped outside Go's heap: it then grows without a copy,
// and only the part in use is resident.
const minMappedWords = 1 << 16

type pages struct {
	bytes   []byte
	cleanup runtime.Cleanup
}

func (r *Region) resize(n int) {
	if n < minMappedWords {
		r.resizeOnGoHeap(n)
		return
	}
	const hugePage = 2 << 20
	size := (n*8 + hugePage - 1) / hugePage * hugePage
	var bytes []byte
	var err error
	if r.pages == nil {
		bytes, err = unix.Mmap(-1, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS|unix.MAP_NORESERVE)
	} else {
		bytes, err = unix.Mremap(r.pages.bytes, size, unix.MREMAP_MAYMOVE)
	}
	if err != nil {
		panic(Halt{ErrMemory})
	}
	if size > hugePage {
		_ = unix.Madvise(bytes, unix.MADV_HUGEPAGE) // only a hint
	}
	words := unsafe.Slice((*Word)(unsafe.Pointer(&bytes[0])), size/8)
	if r.pages == nil {
		copy(words, r.Words)
	} else {
		r.pages.cleanup.Stop()
	}
	r.Words, r.pages = words, &pages{bytes: bytes}
	r.pages.cleanup = runtime.AddCleanup(r.pages, unmap, bytes)
}

func unmap(bytes []byte) { _ = unix.Munmap(bytes) }

// Release gives the memory back. The region is then empty.
func (r *Region) Release() {
	if r.pages != nil {
		r.pages.cleanup.Stop()
		unmap(r.pages.bytes)
	}
	*r = Region{}
}
