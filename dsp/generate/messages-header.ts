import { EDITOR_MESSAGES, type Field, type FieldTypes, type MessageSpec } from '../model/protocol.ts';

const CPP_TYPES: Record<keyof FieldTypes, string> = {
  text: 'std::string',
  number: 'double',
  flag: 'bool',
  id: 'uint64_t',
  settingIds: 'std::vector<Setting>',
  settings: 'SettingChanges',
};

const structName = (type: string): string => type.replace(/^./, (first) => first.toUpperCase());

function reading(name: string, field: Field): string {
  const read = `readField(message["${name}"], ${name})`;
  if (typeof field === 'string') return read;
  return `${read} && (${field.map((word) => `${name} == "${word}"`).join(' || ')})`;
}

function struct([type, { fields = {}, fromReadOnly }]: [string, MessageSpec]): string {
  const members = Object.entries(fields);
  const tests = [`type == "${type}"`, ...members.map(([name, field]) => reading(name, field))];
  return `struct ${structName(type)} {
  static constexpr FromReadOnly fromReadOnly = FromReadOnly::${fromReadOnly ?? 'refused'};
${members.map(([name, field]) => `  ${CPP_TYPES[typeof field === 'string' ? field : 'text']} ${name}{};\n`).join('')}
  bool read(std::string_view type, [[maybe_unused]] const Value& message) { return ${tests.join(' && ')}; }
};`;
}

const attempt = (type: string): string =>
  `  if (${structName(type)} known; known.read(type, message))\n    return handle(known);`;

/** EDITOR_MESSAGES as C++. */
export const messagesHeader = (): string => `#pragma once

#include "Fields.h"

namespace needlework::messages {

enum class FromReadOnly { refused, ignored, taken };

${Object.entries<MessageSpec>(EDITOR_MESSAGES).map(struct).join('\n\n')}

/** Calls \`handle\` with the message as its own struct, unless it is not valid. */
template <class Handle>
void dispatch(const Value& message, Handle handle) {
  std::string type;
  readField(message["type"], type);
${Object.keys(EDITOR_MESSAGES).map(attempt).join('\n')}
}

} // namespace needlework::messages
`;
