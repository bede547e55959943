#include "recording/summary.hpp"

#include <algorithm>

namespace hutugo {
namespace {

void put_text(const std::string& text, ByteWriter& out) {
  out.put_varint(text.size());
  std::copy(text.begin(), text.end(), out.extend(text.size()));
}

std::string get_text(ByteReader& in) {
  const auto bytes = in.take(in.get_varint());
  return {bytes.begin(), bytes.end()};
}

void write_stream(const Summary::Stream& stream, ByteWriter& out) {
  const Summary::Totals& totals = stream.totals;
  for (const std::uint64_t count : {totals.length, totals.end_position, totals.edits}) out.put(count);
  for (const std::int64_t time : {totals.start, totals.end}) out.put(time);
  out.put_byte(stream.kind);
  ByteWriter format;
  if (stream.format) write_header(*stream.format, format);
  out.put_varint(format.size());
  out.put_bytes(format.bytes());
}

void read_stream(ByteReader& in, Summary::Stream& stream) {
  Summary::Totals& totals = stream.totals;
  for (std::uint64_t* count : {&totals.length, &totals.end_position, &totals.edits}) {
    *count = in.get<std::uint64_t>();
    if (*count > INT64_MAX) malformed("a stream's total is above 2^63 - 1");
  }
  for (std::int64_t* time : {&totals.start, &totals.end}) *time = in.get<std::int64_t>();
  stream.kind = in.get_byte();
  if (stream.kind != HUTUGO_VIDEO && stream.kind != HUTUGO_AUDIO && stream.kind != HUTUGO_BYTES)
    stream.kind = 0;
  const auto bytes = in.take(in.get_varint());
  if (bytes.empty()) return;
  try {
    Header format;
    read_header(bytes, format);
    if (format.info.kind == stream.kind) stream.format = format_header(format.describe({}));
  } catch (const Error&) {
    // A format that needs a newer library is refused by name when its first packet comes.
    stream.format.reset();
  }
}

Summary parse(std::span<const std::uint8_t> bytes) {
  ByteReader in(bytes);
  Summary summary;
  summary.finished = (in.get_byte() & 1) != 0;
  summary.size = in.get<std::uint64_t>();
  if (summary.size > INT64_MAX) malformed("a recording's size is above 2^63 - 1");
  summary.streams.resize(in.get_varint(kMaxStreams));
  for (Summary::Stream& stream : summary.streams) read_stream(in, stream);
  for (std::size_t left = in.get_varint(kMaxTags); left > 0; --left) {
    // The owner is 0 for the recording, which wraps round to HUTUGO_ALL_STREAMS.
    const auto stream = static_cast<std::uint32_t>(in.get_varint(summary.streams.size())) - 1;
    std::string name = get_text(in);
    summary.tags.push_back({stream, std::move(name), get_text(in)});
  }
  return summary;
}

}  // namespace

void write_summary(const Summary& summary, ByteWriter& header) {
  ByteWriter out;
  out.put_byte(summary.finished ? 1 : 0);
  out.put(summary.size);
  out.put_varint(summary.streams.size());
  for (const Summary::Stream& stream : summary.streams) write_stream(stream, out);
  out.put_varint(summary.tags.size());
  for (const Summary::Tag& tag : summary.tags) {
    out.put_varint(static_cast<std::uint32_t>(tag.stream + 1));
    put_text(tag.name, out);
    put_text(tag.value, out);
  }
  write_field(FieldTag::summary, out.bytes(), header);
}

std::shared_ptr<const Summary> read_summary(const Header& header) {
  // A muxer that knows nothing of summaries may have copied this one into another recording.
  if (header.summary.empty() || (header.offset != 0 && !header.closing)) return {};
  try {
    auto summary = std::make_shared<const Summary>(parse(header.summary));
    return std::max<std::size_t>(summary->streams.size(), 1) == header.info.stream_count ? summary : nullptr;
  } catch (const Error&) {
    return {};
  }
}

}  // namespace hutugo
