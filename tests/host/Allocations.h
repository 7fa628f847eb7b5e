#pragma once

#include <cstddef>

namespace needlework::host {

/** How often this thread has called the C allocator, from any library in the process. */
size_t allocatorCalls();

} // namespace needlework::host
