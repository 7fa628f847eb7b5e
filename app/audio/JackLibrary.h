#pragma once

#include <juce_core/juce_core.h>

#include <cstdint>

namespace needlework::app {

/** The few calls of JACK's C interface that the app needs. It is loaded when asked for, so nothing depends on
 * it. */
class JackLibrary {
public:
  struct Client;
  struct Port;
  using Frames = std::uint32_t;

  static constexpr int noStartServer = 1;
  static constexpr unsigned long isInput = 1, isOutput = 2, isPhysical = 4;
  static constexpr const char* audioType = "32 bit float mono audio";

  /** Null where JACK is not installed. It stays loaded, since its threads may outlive a client. */
  static const JackLibrary* get() {
    static auto* const library = new JackLibrary();
    return library->whole ? library : nullptr;
  }

private:
#if JUCE_WINDOWS
  juce::DynamicLibrary file{"libjack64.dll"};
#elif JUCE_MAC
  juce::DynamicLibrary file{"/usr/local/lib/libjack.0.dylib"};
#else
  juce::DynamicLibrary file{"libjack.so.0"};
#endif
  bool whole = true;

  template <typename Function>
  Function* find(const char* name) {
    auto* const function = file.getFunction(name);
    whole = whole && function != nullptr;
    return reinterpret_cast<Function*>(function);
  }

  JackLibrary() {
    // The app says what is wrong itself, and looks for a missing server every second.
    for (const char* name : {"jack_set_error_function", "jack_set_info_function"})
      if (auto* const setPrinter = find<void(void (*)(const char*))>(name))
        setPrinter([](const char*) {});
  }

public:
#define NEEDLEWORK_JACK(name, ...) std::add_pointer_t<__VA_ARGS__> name = find<__VA_ARGS__>("jack_" #name)
  NEEDLEWORK_JACK(client_open, Client*(const char*, int, int*, ...));
  NEEDLEWORK_JACK(client_close, int(Client*));
  NEEDLEWORK_JACK(activate, int(Client*));
  NEEDLEWORK_JACK(get_sample_rate, Frames(Client*));
  NEEDLEWORK_JACK(get_buffer_size, Frames(Client*));
  NEEDLEWORK_JACK(set_process_callback, int(Client*, int (*)(Frames, void*), void*));
  NEEDLEWORK_JACK(set_sample_rate_callback, int(Client*, int (*)(Frames, void*), void*));
  NEEDLEWORK_JACK(on_shutdown, void(Client*, void (*)(void*), void*));
  NEEDLEWORK_JACK(get_ports, const char**(Client*, const char*, const char*, unsigned long));
  NEEDLEWORK_JACK(free, void(void*));
  NEEDLEWORK_JACK(port_register, Port*(Client*, const char*, const char*, unsigned long, unsigned long));
  NEEDLEWORK_JACK(port_name, const char*(const Port*));
  NEEDLEWORK_JACK(port_connected, int(const Port*));
  NEEDLEWORK_JACK(port_get_buffer, void*(Port*, Frames));
  NEEDLEWORK_JACK(connect, int(Client*, const char*, const char*));
#undef NEEDLEWORK_JACK
};

} // namespace needlework::app
