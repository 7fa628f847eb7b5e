#include "record/LogFormat.h"

#include "Archive.h"
#include "day/Label.h"
#include "record/Decimal.h"
#include "record/Files.h"

#include <cerrno>
#include <cstdlib>
#include <ctime>
#include <system_error>

namespace needlework {
namespace {

constexpr std::string_view signature = "# Needlework on-air log ";
constexpr std::string_view keyMark = " of programme ";
constexpr std::string_view continuesMark = " (continues its .start file)";
constexpr double logVersion = 2;
/** Every line begins with these. The readings follow, and are found by name. */
constexpr std::string_view placeColumnNames = "time,utc,clock,timeline";
/** About five months of rows. */
constexpr uintmax_t mostLogBytes = uintmax_t{16} << 30;
constexpr size_t longestLine = 4096;

/** Takes the cells of one line from the left. */
class Cells {
public:
  Cells(std::string_view line, size_t number) : rest(line), lineNumber(number) {}

  bool atEnd() const { return ended; }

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

  BadData fault(const std::string& cause) const {
    return BadData("Line " + std::to_string(lineNumber) + " of the log " + cause + ".");
  }

private:
  std::string_view rest;
  size_t lineNumber;
  bool ended = false;
};

/** For each cell after the place, its index in `logColumns`; none for one that only a later release knows. */
using ColumnOrder = std::vector<std::optional<size_t>>;

ColumnOrder parseColumnNames(std::string_view line) {
  if (line.substr(0, placeColumnNames.size()) != placeColumnNames)
    throw Cells(line, 2).fault("does not name the columns");
  Cells cells(line.substr(placeColumnNames.size()), 2);
  ColumnOrder order;
  for (cells.text(); !cells.atEnd();) {
    const std::string_view name = cells.text();
    auto& known = order.emplace_back();
    for (size_t column = 0; column < std::size(logColumns); ++column)
      if (name == logColumns[column].name)
        known = column;
  }
  while (!order.empty() && !order.back())
    order.pop_back();
  for (size_t column = 0; column < std::size(logColumns); ++column)
    if (logColumns[column].isRequired && std::find(order.begin(), order.end(), column) == order.end())
      throw cells.fault("does not name the column " + std::string(logColumns[column].name));
  return order;
}

Row parseRow(Cells cells, const ColumnOrder& order) {
  Row row;
  row.channelCount = maxChannels;
  row.index = static_cast<uint64_t>(std::llround(cells.number(0.1, 1e9) * rowsPerSecond)) - 1;
  cells.text();
  row.clockSeconds = cells.number(0, UINT32_MAX);
  row.timelineSeconds = cells.optionalNumber(-1e16, 1e16);
  const auto values = logCellsOf(row);
  for (const auto index : order) {
    if (!index) {
      cells.text();
      continue;
    }
    const LogColumn& column = logColumns[*index];
    *values[*index] = column.isLevel ? cells.optionalNumber(column.min, column.max).value_or(noReadingDb)
                                     : cells.number(column.min, column.max);
  }
  if (row.momentary > row.maxMomentary || row.shortTerm > row.maxShortTerm)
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

} // namespace

std::vector<uint8_t> readArchiveFile(const std::filesystem::path& path, const std::string& what) {
  const File file = openRegular(path, maxArchiveBytes, what + ", " + utf8Of(path.filename()) + ",");
  std::error_code ignored;
  std::vector<uint8_t> bytes(std::min<uintmax_t>(std::filesystem::file_size(path, ignored), maxArchiveBytes));
  bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file.get()));
  return bytes;
}

uint64_t programmeKeyOf(const std::filesystem::path& log) {
  const File file = openToRead(log);
  std::array<char, 128> line{};
  if (!file || std::fgets(line.data(), line.size(), file.get()) == nullptr)
    return 0;
  const size_t at = std::string_view(line.data()).find(keyMark);
  const uint64_t key =
      at == std::string_view::npos ? 0 : std::strtoull(&line[at + keyMark.size()], nullptr, 10);
  return key <= largestStamp ? key : 0;
}

double secondsInLog(const std::filesystem::path& log) {
  const File file = openToRead(log);
  std::string tail(2 * longestLine, 0);
  if (!file || std::fseek(file.get(), -static_cast<long>(tail.size()), SEEK_END) != 0)
    return HUGE_VAL;
  tail.resize(std::fread(tail.data(), 1, tail.size(), file.get()));
  tail.resize(tail.rfind('\n') == std::string::npos ? 0 : tail.rfind('\n'));
  const size_t before = tail.rfind('\n');
  if (before == std::string::npos)
    return HUGE_VAL;
  return parseDecimal(Cells(std::string_view(tail).substr(before + 1), 0).text()).value_or(HUGE_VAL);
}

std::string logHeader(uint64_t programmeKey, bool continues) {
  std::string text(signature);
  appendDecimal(text, logVersion, 0);
  text.append(keyMark).append(std::to_string(programmeKey));
  text.append(continues ? continuesMark : "").append("\n").append(placeColumnNames);
  for (const LogColumn& column : logColumns)
    text.append(",").append(column.name);
  return text + '\n';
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
  const auto values = logCellsOf(row);
  for (size_t index = 0; index < values.size(); ++index) {
    const LogColumn& column = logColumns[index];
    const bool isEmpty = column.isLevel && !(*values[index] >= lowestReadingDb);
    cell(isEmpty ? std::nullopt : std::optional(std::min(*values[index], column.max)), column.decimals);
  }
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
  const auto version = parseDecimal(afterSignature.substr(0, afterSignature.find_first_of(" ,")));
  if (!version || *version > logVersion)
    throw BadData("The log was written by a newer Needlework.");
  if (line.find(continuesMark) != std::string::npos)
    useStart(readArchiveFile(startFileOf(log), "The log's first part"));
  const ColumnOrder order = parseColumnNames(readLine(file.get(), line) ? line : std::string_view());

  std::optional<uint64_t> lastIndex;
  for (size_t number = 3; readLine(file.get(), line); ++number) {
    const Cells cells(line, number);
    const Row row = parseRow(cells, order);
    if (lastIndex && row.index != *lastIndex + 1)
      throw cells.fault("does not follow the line before it by 0.1 s");
    lastIndex = row.index;
    useRow(row);
  }
}

} // namespace needlework
