// Writes each page as FOLDER/NAME.html, and as FOLDER/NAME.cpp, which defines NAMEPage().
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildPage, ENTRIES } from './page.ts';

function pageSource(name: string, html: string): string {
  // Numbers, because MSVC limits a string literal to 64 KB.
  const bytes = Buffer.from(html)
    .join(',')
    .replace(/(\d+,){64}/g, '$&\n');
  return `#include <string_view>

namespace needlework {
std::string_view ${name}Page() {
  static const unsigned char bytes[] = {${bytes}};
  return {reinterpret_cast<const char*>(bytes), sizeof bytes};
}
} // namespace needlework
`;
}

const folder = process.argv[2];
if (!folder) throw new Error('usage: embed-pages.ts FOLDER');
mkdirSync(folder, { recursive: true });
for (const [name, entry] of Object.entries(ENTRIES)) {
  const html = buildPage(entry);
  writeFileSync(join(folder, `${name}.html`), html);
  writeFileSync(join(folder, `${name}.cpp`), pageSource(name, html));
}
