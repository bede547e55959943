#include "containers/container_format.hpp"

#include <algorithm>
#include <bit>
#include <string_view>

namespace hutugo::cli {
namespace {

Ending finished() { return {true}; }
Ending unstated() { return {}; }
Ending truncated(const std::string& evidence) { return {false, "the file is cut short: " + evidence}; }
Ending unfinished(const std::string& evidence) {
  return {false, "the file is cut short, or was never finished: " + evidence};
}

/// Returns fewer bytes at the end of the file.
std::string bytes_at(const Input& input, std::uint64_t offset, std::size_t size) {
  std::string bytes(size, '\0');
  bytes.resize(input.read_at(offset, {reinterpret_cast<std::uint8_t*>(bytes.data()), size}));
  return bytes;
}

std::uint64_t big_endian(std::string_view bytes) {
  std::uint64_t value = 0;
  for (const char byte : bytes) value = value << 8U | static_cast<std::uint8_t>(byte);
  return value;
}

std::uint64_t size_of(const Input& input) { return input.size().value_or(0); }

Ending lacks(std::uint64_t bytes, const std::string& part) {
  return truncated("it lacks " + std::to_string(bytes) + " bytes of its " + part);
}

Ending cut_in_heading() { return truncated("it ends among the container's own bytes"); }

// ---- Matroska ----
// A file is a tree of EBML elements, each an ID, a size and its content. The ID and the size are integers
// whose leading zeros count their further bytes. One Segment element holds the whole recording.

struct Element {
  enum class State { whole, cut, malformed };
  State state;
  std::uint64_t id = 0;
  std::uint64_t content = 0;
  /// A writer that has not finished, or cannot seek back, leaves the size unknown.
  std::optional<std::uint64_t> size = {};
};

Element element_at(const Input& input, std::uint64_t offset) {
  constexpr std::size_t kLongestInteger = 8;
  const std::string heading = bytes_at(input, offset, 2 * kLongestInteger);
  std::string_view rest = heading;
  std::string_view integers[2];
  for (std::string_view& integer : integers) {
    if (rest.empty()) return {Element::State::cut};
    const std::size_t length = 1 + std::countl_zero(static_cast<std::uint8_t>(rest[0]));
    if (length > kLongestInteger) return {Element::State::malformed};
    if (length > rest.size()) return {Element::State::cut};
    integer = rest.substr(0, length);
    rest.remove_prefix(length);
  }
  Element element{Element::State::whole, big_endian(integers[0]), offset + heading.size() - rest.size()};
  // Each byte of a size gives seven bits of its value, and all ones means unknown.
  const std::uint64_t all_ones = (std::uint64_t{1} << (7 * integers[1].size())) - 1;
  if (const std::uint64_t size = big_endian(integers[1]) & all_ones; size != all_ones) element.size = size;
  return element;
}

Ending check_matroska_ending(const Input& input) {
  constexpr std::uint64_t kSegment = 0x18538067;
  constexpr std::uint64_t kVoid = 0xEC;
  std::optional<std::uint64_t> segment_content;
  // This steps over each element of known size, and into each other.
  for (std::uint64_t offset = 0; offset < size_of(input);) {
    const Element element = element_at(input, offset);
    if (element.state == Element::State::cut) return cut_in_heading();
    if (element.state == Element::State::malformed)
      return unstated();  // That is damage, which libavformat reports.
    if (element.id == kVoid && offset == segment_content) {
      return unfinished("its writer kept room for an index, and did not fill it");
    }
    offset = element.content + element.size.value_or(0);
    if (offset > size_of(input)) {
      return lacks(offset - size_of(input), element.id == kSegment ? "Segment" : "last element");
    }
    if (element.id != kSegment) continue;
    if (element.size) return finished();
    segment_content = element.content;
  }
  return segment_content ? unstated() : cut_in_heading();
}

// ---- MOV ----
// A file is a list of atoms, each a 32-bit size, a type of four letters and its content. A size of 1 means
// that a 64-bit size follows the type, and 0 that the atom takes the rest of the file.

Ending check_mov_ending(const Input& input) {
  constexpr std::size_t kShortHeading = 8;
  constexpr std::size_t kLongHeading = 16;
  bool has_index = false;
  bool has_media = false;
  bool in_fragments = false;
  for (std::uint64_t offset = 0; offset < size_of(input);) {
    const std::string heading = bytes_at(input, offset, kLongHeading);
    std::uint64_t size = big_endian(heading.substr(0, 4));
    if (heading.size() < (size == 1 ? kLongHeading : kShortHeading)) return cut_in_heading();
    const std::uint64_t rest = size_of(input) - offset;
    size = size == 0 ? rest : size == 1 ? big_endian(heading.substr(kShortHeading)) : size;
    if (size < kShortHeading) return unstated();  // That is damage, which libavformat reports.
    if (size > rest) return lacks(size - rest, "last atom");
    const std::string type = heading.substr(4, 4);
    has_index = has_index || type == "moov";
    has_media = has_media || type == "mdat" || type == "mfra";
    in_fragments = type == "moof" || (in_fragments && type != "mfra");
    offset += size;
  }
  if (!has_index) return unfinished("it has no index (moov atom)");
  if (!has_media) return truncated("it has an index, but no media (mdat atom)");
  if (in_fragments) return unfinished("no mfra atom follows its fragments");
  return finished();
}

// ---- NUT ----
// A finished file ends in an index, whose last 12 bytes are its own size and a checksum.

Ending check_nut_ending(const Input& input) {
  constexpr std::string_view kIndexCode = "NX\xDD\x67\x2F\x23\xE6\x4E";
  constexpr std::size_t kIndexEnding = 12;
  const std::uint64_t size = size_of(input);
  const std::uint64_t index_size = big_endian(bytes_at(input, size - kIndexEnding, 8));
  if (index_size <= size && bytes_at(input, size - index_size, kIndexCode.size()) == kIndexCode)
    return finished();
  return unfinished("it does not end in an index");
}

struct Signature {
  ContainerFormat format;
  std::size_t offset;
  std::string_view bytes;
};

constexpr Signature kSignatures[] = {
    {{"Matroska", "matroska", check_matroska_ending}, 0, "\x1A\x45\xDF\xA3"},
    {{"MOV or MP4", "mov", check_mov_ending}, 4, "ftyp"},
    {{"NUT", "nut", check_nut_ending}, 0, "nut/multimedia"},
};

}  // namespace

const ContainerFormat* recognise_container(Input& input) {
  for (const Signature& signature : kSignatures) {
    const std::span<const std::uint8_t> start = input.peek(signature.offset + signature.bytes.size());
    const std::string_view text(reinterpret_cast<const char*>(start.data()), start.size());
    if (text.substr(std::min(signature.offset, text.size())) == signature.bytes) return &signature.format;
  }
  return nullptr;
}

}  // namespace hutugo::cli
