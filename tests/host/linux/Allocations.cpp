#include "host/System.h"

namespace {
thread_local size_t calls = 0;
}

std::optional<size_t> needlework::host::allocatorCalls() {
  return calls;
}

// These take the place of glibc's own for the whole process, and pass each call on to it.
#pragma GCC visibility push(default)
// NOLINTBEGIN(bugprone-reserved-identifier): the names are glibc's.
extern "C" {
void* __libc_malloc(size_t);
void* __libc_calloc(size_t, size_t);
void* __libc_realloc(void*, size_t);
void* __libc_memalign(size_t, size_t);
void __libc_free(void*);
// NOLINTEND(bugprone-reserved-identifier)

void* malloc(size_t size) noexcept {
  ++calls;
  return __libc_malloc(size);
}

void* calloc(size_t count, size_t size) noexcept {
  ++calls;
  return __libc_calloc(count, size);
}

void* realloc(void* block, size_t size) noexcept {
  ++calls;
  return __libc_realloc(block, size);
}

void* aligned_alloc(size_t alignment, size_t size) noexcept {
  ++calls;
  return __libc_memalign(alignment, size);
}

void free(void* block) noexcept {
  calls += block != nullptr ? 1 : 0;
  __libc_free(block);
}
}
#pragma GCC visibility pop
