// Writes the header of the app's own messages. Usage: generate.ts FILE
import { writeFileSync } from 'node:fs';
import { APP_MESSAGES } from '../ui/app/protocol.ts';

const parts = Object.entries(APP_MESSAGES);
const enums = parts.map(([part, types]) => `enum class ${part}Message { ${types.join(', ')} };`);
const routes = parts.flatMap(([part, types]) =>
  types.map((type) => `  if (type == "${type}")\n    return handle(${part}Message::${type}), true;`),
);

const file = process.argv[2];
if (!file) throw new Error('usage: generate.ts FILE');
writeFileSync(
  file,
  `#pragma once

#include <string_view>

namespace needlework::app {

${enums.join('\n')}

/** Calls \`handle\` with the type as a value of its part's enum. False if it is not one of the app's. */
template <class Handle>
bool route(std::string_view type, Handle handle) {
${routes.join('\n')}
  return false;
}

} // namespace needlework::app
`,
);
