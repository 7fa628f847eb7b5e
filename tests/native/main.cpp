#include "Checks.h"
#include "audio/Strides.h"

#include <cstdio>

// NOLINTNEXTLINE(bugprone-exception-escape): one that escapes fails the check, with its message.
int main(int count, char** arguments) {
  using namespace needlework;
  const std::string name = count > 1 ? arguments[1] : "", folder = count > 2 ? arguments[2] : "";
  if (name == "allocation")
    checks::allocation();
  else if (name == "day")
    checks::day();
  else if (name == "fuzz" && count > 3)
    checks::fuzz(folder, arguments[3]);
  else if (name == "instruction-set")
    std::printf("\"%s\"\n", chosenInstructionSet().name);
  else if (name == "paths" && !folder.empty())
    checks::paths(folder);
  else if (name == "threads" && !folder.empty())
    checks::threads(folder);
  else {
    std::fputs("usage: needlework-engine-checks allocation | day | fuzz FOLDER LOG | instruction-set | "
               "paths FOLDER | threads FOLDER\n",
               stderr);
    return 2;
  }
}
