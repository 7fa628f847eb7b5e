#pragma once

// What the host needs of its system. linux/ and windows/ each define it, with Instance.h's bundle calls.

#include "EditorWindow.h"

#include <optional>
#include <string>
#include <vector>

namespace needlework::host {

/** Serves the windows until a line comes on standard input. None at its end. */
std::optional<std::string> nextCommand(const std::vector<EditorWindow*>& windows);

/** On descriptor 3; on Windows, which inherits none, on standard output. */
void sendAnswer(const std::string& line);

/** Calls of the allocator on this thread so far, or none where a plugin's cannot be seen. */
std::optional<size_t> allocatorCalls();

} // namespace needlework::host
