#include "Archive.h"

#include "Crc32.h"

#include <algorithm>
#include <array>

namespace needlework {
namespace {

constexpr std::array<uint8_t, 4> magic{'N', 'W', 'M', 'S'};
constexpr uint64_t archiveVersion = 2;
constexpr size_t checksumBytes = 4;

/** Little-endian. */
std::array<uint8_t, checksumBytes> checksum(const uint8_t* bytes, size_t size) {
  const uint32_t crc = crc32(bytes, size);
  return {uint8_t(crc), uint8_t(crc >> 8), uint8_t(crc >> 16), uint8_t(crc >> 24)};
}

} // namespace

ArchiveWriter::ArchiveWriter() {
  out.bytes.assign(magic.begin(), magic.end());
  out.count(archiveVersion);
}

size_t ArchiveWriter::size() const {
  return out.bytes.size() + checksumBytes;
}

std::vector<uint8_t> ArchiveWriter::finish() {
  for (const uint8_t byte : checksum(out.bytes.data(), out.bytes.size()))
    out.bytes.push_back(byte);
  return std::move(out.bytes);
}

ArchiveReader::ArchiveReader(const uint8_t* bytes, size_t size) {
  const bool isOurs = size >= magic.size() + checksumBytes && std::equal(magic.begin(), magic.end(), bytes);
  if (size > maxArchiveBytes + (isOurs ? maxTimelineBytes : 0))
    throw BadData("The saved measurement is over the limit of 4 MB, and 40 MB more for a timeline.");
  if (!isOurs)
    throw BadData("This is not a saved Needlework measurement.");

  const size_t checked = size - checksumBytes;
  ByteReader in(bytes + magic.size(), checked - magic.size());
  in.version = in.count();
  if (in.version > archiveVersion)
    throw BadData("The measurement was saved by a newer Needlework (format " + std::to_string(in.version) +
                  ").");
  const auto expected = checksum(bytes, checked);
  if (!std::equal(expected.begin(), expected.end(), bytes + checked))
    throw damagedMeasurement();

  while (!in.atEnd()) {
    std::string name = in.text();
    sections.emplace(std::move(name), in.sized());
  }
}

} // namespace needlework
