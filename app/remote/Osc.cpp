#include "remote/Osc.h"

#include <juce_core/juce_core.h>

#include <optional>

namespace needlework::app::osc {
namespace {

/** Every part of a packet is a whole number of words. */
constexpr size_t wordBytes = 4;
constexpr size_t timeTagBytes = 8;

size_t paddedLength(size_t textLength) {
  return (textLength / wordBytes + 1) * wordBytes;
}

std::optional<std::string_view> takeBytes(std::string_view& rest, size_t count) {
  if (count > rest.size())
    return std::nullopt;
  const auto taken = rest.substr(0, count);
  rest.remove_prefix(count);
  return taken;
}

std::optional<std::string> takeText(std::string_view& rest) {
  const auto text = rest.substr(0, rest.find('\0'));
  const auto padded = takeBytes(rest, paddedLength(text.size()));
  const bool isWell = padded && padded->find_first_not_of('\0', text.size()) == std::string_view::npos &&
                      juce::CharPointer_UTF8::isValidString(text.data(), static_cast<int>(text.size()));
  return isWell ? std::optional(std::string(text)) : std::nullopt;
}

template <typename Number>
std::optional<Number> takeNumber(std::string_view& rest) {
  const auto bytes = takeBytes(rest, wordBytes);
  if (!bytes)
    return std::nullopt;
  const auto bits = juce::ByteOrder::bigEndianInt(bytes->data());
  return juce::readUnaligned<Number>(&bits);
}

std::optional<Argument> takeArgument(std::string_view& rest, char type) {
  switch (type) {
  case 'i':
    return takeNumber<std::int32_t>(rest);
  case 'f':
    return takeNumber<float>(rest);
  case 's':
    return takeText(rest);
  case 'T':
  case 'F':
    return std::int32_t{type == 'T' ? 1 : 0};
  default:
    return std::nullopt;
  }
}

bool readElement(std::string_view rest, std::vector<Message>& messages) {
  const auto address = takeText(rest);
  if (address == "#bundle") {
    if (!takeBytes(rest, timeTagBytes))
      return false;
    while (!rest.empty()) {
      const auto size = takeNumber<std::uint32_t>(rest);
      const auto element = size ? takeBytes(rest, *size) : std::nullopt;
      if (!element || !readElement(*element, messages))
        return false;
    }
    return true;
  }
  const auto types = takeText(rest);
  if (!address || address->rfind('/', 0) != 0 || !types || types->rfind(',', 0) != 0)
    return false;
  messages.push_back({*address, {}});
  for (const char type : types->substr(1)) {
    auto argument = takeArgument(rest, type);
    if (!argument)
      return false;
    messages.back().arguments.push_back(std::move(*argument));
  }
  return rest.empty();
}

std::string bytesOf(std::string text) {
  text.resize(paddedLength(text.size()));
  return text;
}

template <typename Number>
std::string bytesOf(Number number) {
  const auto bits = juce::ByteOrder::swapIfLittleEndian(juce::readUnaligned<std::uint32_t>(&number));
  return {reinterpret_cast<const char*>(&bits), wordBytes};
}

} // namespace

std::vector<Message> parse(std::string_view packet) {
  std::vector<Message> messages;
  if (packet.size() > maxPacketBytes || !readElement(packet, messages))
    messages.clear();
  return messages;
}

std::string encode(const Message& message) {
  std::string types = ",", arguments;
  for (const auto& argument : message.arguments) {
    types += "ifs"[argument.index()];
    arguments += std::visit([](const auto& value) { return bytesOf(value); }, argument);
  }
  return bytesOf(message.address) + bytesOf(types) + arguments;
}

} // namespace needlework::app::osc
