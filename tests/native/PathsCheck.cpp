#include "Checks.h"
#include "record/Files.h"
#include "session/JsonWriter.h"

#include <cstdio>

namespace needlework::checks {

/** What systems and their C libraries do differently with a file's name. */
void paths(const std::string& folder) {
  const auto claimed = pathOf(folder) / "claimed";
  std::fputs("first", createNew(claimed).get());
  const bool createdTwice = createNew(claimed) != nullptr;

  const std::string notUtf8 = folder + "/\xff\xfe";
  Session session;
  const Problem resume = session.resumeFromLog(notUtf8);
  const size_t rebuilt = session.rebuildProgrammes(notUtf8).added;
  session.setLogFolder(notUtf8);
  session.housekeep();

  JsonWriter json(0);
  json.object([&] {
    json.key("createdTwice").boolean(createdTwice);
    json.key("keptBytes").number(static_cast<double>(std::filesystem::file_size(claimed)));
    json.key("resume").string(resume.value_or(""));
    json.key("rebuilt").number(static_cast<double>(rebuilt));
  });
  std::puts(json.text.c_str());
}

} // namespace needlework::checks
