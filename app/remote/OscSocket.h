#pragma once

#include <juce_core/juce_core.h>

#if !JUCE_WINDOWS
#include <fcntl.h>
#endif

namespace needlework::app {

/** Keeps a new socket's port to this process alone. */
inline void keepToSelf(juce::DatagramSocket& socket) {
  // Otherwise a second app could take the port without a word, and the commands with it.
  socket.setEnablePortReuse(false);
#if !JUCE_WINDOWS
  // The web view and the decoder would inherit it, and keep the port open after it is turned off.
  fcntl(socket.getRawSocketHandle(), F_SETFD, FD_CLOEXEC);
  fcntl(socket.getRawSocketHandle(), F_SETFL, O_NONBLOCK);
#endif
}

inline constexpr std::string_view oscRoot = "/needlework/";

} // namespace needlework::app
