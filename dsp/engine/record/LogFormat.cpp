#include "record/LogFormat.h"

#include "Archive.h"
#include "record/Decimal.h"
#include "record/Files.h"

#include <cerrno>
#include <ctime>
#include <system_error>

namespace needlework {
namespace {

constexpr std::string_view signature = "# Needlework on-air log ";
constexpr std::string_view continuesMark = " (continues its .start file)";
constexpr double logVersion = 1;
constexpr std::string_view columnNames =
    "time,utc,clock,timeline,fullWindows,momentary,shortTerm,maxMomentary,"
    "maxShortTerm,truePeak,samplePeak,integrated,trim,invalidSamples,droppedFrames";
/** About five months of rows. */
constexpr uintmax_t mostLogBytes = uintmax_t{16} << 30;
constexpr size_t longestLine = 512;

/** The level columns, in order. */
template <class AnyRow>
auto levelsOf(AnyRow& row) {
  auto& levels = row.levels;
  return std::array{&levels.momentary, &levels.shortTerm,  &levels.maxMomentary, &levels.maxShortTerm,
                    &levels.truePeak,  &levels.samplePeak, &row.integrated};
}

/** Takes the cells of one line from the left. */
class Cells {
public:
  Cells(std::string_view line, size_t number) : rest(line), lineNumber(number) {}

  std::string_view text() {
    if (ended)
      throw fault("has too few cells");
    const size_t comma = rest.find(',');
    const std::string_view cell = rest.substr(0, comma);
    ended = comma == std::string_view::npos;
    rest.remove_prefix(ended ? rest.size() : comma + 1);
    return cell;
  }

  std::optional<double> optionalNumber(double least, double most) {
    const std::string_view cell = text();
    const auto value = parseDecimal(cell);
    if (!cell.empty() && !(value && *value >= least && *value <= most))
      throw fault("has a cell that is not a number in its column's range");
    return value;
  }

  double number(double least, double most) {
    const auto value = optionalNumber(least, most);
    if (!value)
      throw fault("has an empty cell where a number belongs");
    return *value;
  }

  BadData fault(const char* cause) const {
    return BadData("Line " + std::to_string(lineNumber) + " of the log " + cause + ".");
  }

private:
  std::string_view rest;
  size_t lineNumber;
  bool ended = false;
};

Row parseRow(Cells cells) {
  Row row{};
  row.index = static_cast<uint64_t>(std::llround(cells.number(0.1, 1e9) * rowsPerSecond)) - 1;
  cells.text();
  row.clockSeconds = cells.number(0, UINT32_MAX);
  row.timelineSeconds = cells.optionalNumber(-1e16, 1e16);
  row.levels.fullWindows = cells.number(0, 2);
  for (double* level : levelsOf(row))
    *level = cells.optionalNumber(noReadingDb, -noReadingDb).value_or(noReadingDb);
  row.trimDb = cells.number(-100, 100);
  row.invalidSamples = static_cast<uint64_t>(cells.number(0, 1e14));
  row.droppedFrames = static_cast<uint64_t>(cells.number(0, 1e14));
  if (row.levels.momentary > row.levels.maxMomentary || row.levels.shortTerm > row.levels.maxShortTerm)
    throw cells.fault("has a level above its own maximum");
  return row;
}

/** False at the end of the file, also when that comes before the end of the line. */
bool readLine(std::FILE* file, std::string& line) {
  line.clear();
  for (int character = 0; (character = std::getc(file)) != EOF;) {
    if (character == '\n')
      return true;
    // A power cut can leave zeros where the last lines were to be.
    if (character != '\r' && character != 0)
      line += static_cast<char>(character);
    if (line.size() > longestLine)
      return true;
  }
  if (std::ferror(file) != 0)
    throw BadData("The log cannot be read: " + std::generic_category().message(errno) + ".");
  return false;
}

File openRegular(const std::filesystem::path& path, uintmax_t mostBytes, const std::string& what) {
  std::error_code error;
  if (std::filesystem::file_size(path, error) > mostBytes && !error)
    throw BadData(what + " is over the limit of " + std::to_string(mostBytes >> 20) + " MB.");
  File file = error ? nullptr : openToRead(path);
  if (!file)
    throw BadData(what + " cannot be read: " +
                  (error ? error.message() : std::generic_category().message(errno)) + ".");
  return file;
}

std::vector<uint8_t> readStartFile(const std::filesystem::path& log) {
  const auto path = startFileOf(log);
  const File file =
      openRegular(path, maxArchiveBytes, "The log's first part, " + path.filename().u8string() + ",");
  std::vector<uint8_t> bytes(maxArchiveBytes);
  bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file.get()));
  return bytes;
}

} // namespace

std::string logHeader(bool continues) {
  std::string text(signature);
  appendDecimal(text, logVersion, 0);
  return text.append(continues ? continuesMark : "").append("\n").append(columnNames).append("\n");
}

std::string logLine(const Row& row) {
  std::string line;
  const auto cell = [&line](std::optional<double> value, int decimals) {
    if (value && std::isfinite(*value))
      appendDecimal(line, *value, decimals);
    line += ',';
  };
  cell(static_cast<double>(row.index + 1) / rowsPerSecond, 1);
  line += utcText(row.clockSeconds, "%Y-%m-%dT%H:%M:%SZ,");
  cell(row.clockSeconds, 1);
  cell(row.timelineSeconds, 2);
  cell(row.levels.fullWindows, 0);
  for (const double* level : levelsOf(row))
    cell(*level >= lowestReadingDb ? std::optional(std::min(*level, -noReadingDb)) : std::nullopt, 3);
  cell(row.trimDb, 2);
  cell(static_cast<double>(row.invalidSamples), 0);
  cell(static_cast<double>(row.droppedFrames), 0);
  line.back() = '\n';
  return line;
}

std::string utcText(double unixSeconds, const char* format) {
  const auto time = static_cast<std::time_t>(unixSeconds);
  std::tm parts{};
#if defined(_WIN32)
  gmtime_s(&parts, &time);
#else
  gmtime_r(&time, &parts);
#endif
  char text[64];
  return {text, std::strftime(text, sizeof text, format, &parts)};
}

std::filesystem::path startFileOf(std::filesystem::path log) {
  return log.replace_extension(".start");
}

void readLog(const std::filesystem::path& log,
             const std::function<void(const std::vector<uint8_t>&)>& useStart,
             const std::function<void(const Row&)>& useRow) {
  const File file = openRegular(log, mostLogBytes, "The log");
  std::string line;
  if (!readLine(file.get(), line) || line.rfind(signature, 0) != 0)
    throw BadData("This is not a Needlework on-air log.");
  const std::string_view afterSignature = std::string_view(line).substr(signature.size());
  if (parseDecimal(afterSignature.substr(0, afterSignature.find_first_of(" ,"))) != logVersion)
    throw BadData("The log was written by a newer Needlework.");
  if (line.find(continuesMark) != std::string::npos)
    useStart(readStartFile(log));
  if (!readLine(file.get(), line) || line.rfind(columnNames, 0) != 0)
    throw Cells(line, 2).fault("does not name the columns");

  std::optional<uint64_t> lastIndex;
  for (size_t number = 3; readLine(file.get(), line); ++number) {
    const Cells cells(line, number);
    const Row row = parseRow(cells);
    if (lastIndex && row.index != *lastIndex + 1)
      throw cells.fault("does not follow the line before it by 0.1 s");
    lastIndex = row.index;
    useRow(row);
  }
}

} // namespace needlework
