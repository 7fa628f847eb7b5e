#include "bridge/Json.h"

namespace needlework {
namespace {

constexpr int maxDepth = 32;

/** JUCE's parser recurses, so a line of brackets would overflow the host's stack. */
bool isShallow(std::string_view line) {
  int depth = 0;
  bool inString = false;
  for (size_t index = 0; index < line.size(); ++index) {
    const char character = line[index];
    if (inString && character == '\\')
      ++index;
    else if (character == '"')
      inString = !inString;
    else if (inString)
      continue;
    else if (character == '\'') // Not JSON, but JUCE would start a string here, and this count would be off.
      return false;
    else if (character == '[' || character == '{')
      ++depth;
    else if (character == ']' || character == '}')
      --depth;
    if (depth > maxDepth)
      return false;
  }
  return true;
}

bool isSurrogate(juce::juce_wchar character) {
  return character >= 0xd800 && character <= 0xdfff;
}

} // namespace

juce::var parseJson(std::string_view line) {
  return isShallow(line) ? juce::JSON::parse(fromUtf8(line)) : juce::var();
}

Value toValue(const juce::var& parsed, int levels) {
  Value value;
  const auto add = [&](const juce::String& name, const juce::var& member) {
    if (levels > 0 && value.members.size() < Value::mostMembers)
      value.members.emplace_back(toValue(member, levels - 1)).name = name.toStdString();
  };
  if (parsed.isString())
    value.scalar = textOf(parsed).toStdString();
  else if (parsed.isBool())
    value.scalar = static_cast<bool>(parsed);
  else if (parsed.isInt() || parsed.isInt64() || parsed.isDouble())
    value.scalar = static_cast<double>(parsed);
  else if (const auto* array = parsed.getArray())
    for (const auto& member : *array)
      add({}, member);
  else if (auto* object = parsed.getDynamicObject())
    for (const auto& [name, member] : object->getProperties())
      add(name.toString(), member);
  return value;
}

std::string toJsonLine(const juce::var& value) {
  const auto json = juce::JSON::toString(value, true, 17);
  std::string line;
  // JUCE 7 escapes all but ASCII, and JUCE 8 does not.
  for (const auto* unit = json.toUTF16().getAddress(); *unit != 0; ++unit) {
    const auto code = static_cast<juce::uint16>(*unit);
    if (code < 0x80)
      line += static_cast<char>(code);
    else
      line += "\\u" + juce::String::toHexString(code).paddedLeft('0', 4).toStdString();
  }
  // JUCE writes the bell as \a, which JSON does not have.
  for (size_t index = line.find('\\'); index != std::string::npos; index = line.find('\\', index + 2))
    if (line[index + 1] == 'a')
      line.replace(index + 1, 1, "u0007");
  return line;
}

juce::var jsonObject(std::initializer_list<juce::NamedValueSet::NamedValue> properties) {
  const juce::DynamicObject::Ptr object = new juce::DynamicObject();
  object->getProperties() = properties;
  return object.get();
}

juce::String textOf(const juce::var& value) {
  const auto parsed = value.toString();
  juce::MemoryOutputStream text(parsed.getNumBytesAsUTF8());
  for (auto next = parsed.getCharPointer(); !next.isEmpty();) {
    auto character = next.getAndAdvance();
    if (isSurrogate(character)) {
      const bool paired = character < 0xdc00 && isSurrogate(*next) && *next >= 0xdc00;
      character = paired ? 0x10000 + ((character - 0xd800) << 10) + (next.getAndAdvance() - 0xdc00) : 0xfffd;
    }
    text.appendUTF8Char(character);
  }
  return text.toUTF8();
}

juce::String fromUtf8(std::string_view bytes) {
  const auto size = static_cast<int>(bytes.size());
  if (bytes.empty() || !juce::CharPointer_UTF8::isValidString(bytes.data(), size))
    return {};
  return juce::String::fromUTF8(bytes.data(), size);
}

} // namespace needlework
