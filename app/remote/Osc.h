#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

/** Open Sound Control 1.0. JUCE's receiver follows bundles to any depth, so one packet can overflow its
 * stack. */
namespace needlework::app::osc {

using Argument = std::variant<std::int32_t, float, std::string>;

struct Message {
  std::string address;
  std::vector<Argument> arguments;
};

inline constexpr size_t maxPacketBytes = 1024;

/** The messages of a packet, bundled or not; none if any part of it is malformed. True and false are 1 and 0.
 */
std::vector<Message> parse(std::string_view packet);
std::string encode(const Message& message);

} // namespace needlework::app::osc
