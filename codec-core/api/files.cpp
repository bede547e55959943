// The C API: HutugoFileWriter and HutugoFileReader.

#include <hutugo/recording.h>

#include <optional>

#include "api/boundary.hpp"
#include "recording/disk_file.hpp"
#include "recording/file_writer.hpp"
#include "recording/frame_reader.hpp"

using namespace hutugo::api;
using hutugo::DiskFile;
using hutugo::Error;

struct HutugoFileWriter {
  std::optional<DiskFile> disk;
  hutugo::FileWriter core;
};

struct HutugoFileReader {
  std::optional<DiskFile> disk;
  hutugo::FrameReader core;
};

namespace {

/// Runs `call` on a writer's or reader's core. A failure of its own file gains the system's reason.
template <class Object, class Call>
HutugoStatus with(Object* object, Call call) {
  return guarded([&] {
    given(object, std::is_same_v<Object, HutugoFileWriter> ? "writer" : "reader");
    try {
      return call(object->core);
    } catch (const Error& error) {
      throw object->disk ? object->disk->explain(error) : error;
    }
  });
}

void require_no_output(const hutugo::FileWriter& writer) {
  if (writer.has_output()) throw Error(HUTUGO_ERROR_ARGUMENT, "the writer has an output already");
}

HutugoStatus why_nothing(hutugo::FrameReader& reader) {
  return reader.file().is_at_end() ? HUTUGO_END : HUTUGO_NEED_MORE;
}

}  // namespace

HutugoStatus hutugo_file_writer_new(HutugoFileWriter** writer) { return create(writer, "writer"); }
void hutugo_file_writer_free(HutugoFileWriter* writer) { delete writer; }

HutugoStatus hutugo_file_writer_open(HutugoFileWriter* writer, const char* path) {
  return with(writer, [&](auto& core) {
    require_no_output(core);
    core.use_output(writer->disk.emplace(given(path, "path"), DiskFile::Mode::write).output());
  });
}

HutugoStatus hutugo_file_writer_use_output(HutugoFileWriter* writer, HutugoWriteAt write, void* file,
                                           uint32_t flags) {
  return with(writer, [&](auto& core) {
    require_no_output(core);
    if ((flags & ~std::uint32_t{HUTUGO_WRITE_SEEKABLE | HUTUGO_WRITE_IN_ORDER}) != 0)
      throw Error(HUTUGO_ERROR_UNSUPPORTED,
                  "`flags` is " + std::to_string(flags) + ", which needs a newer library");
    core.use_output({given(write, "write"), file, flags});
  });
}

HutugoStatus hutugo_file_writer_add_stream(HutugoFileWriter* writer, const HutugoInfo* format,
                                           uint32_t* stream) {
  return with(writer, [&](auto& core) {
    const std::uint32_t index = core.add_stream(copy_in_whole(format, "format"));
    if (stream != nullptr) *stream = index;
  });
}

HutugoStatus hutugo_file_writer_add_tag(HutugoFileWriter* writer, uint32_t stream, const char* name,
                                        const char* value) {
  return with(writer, [&](auto& core) { core.add_tag(stream, given(name, "name"), given(value, "value")); });
}

HutugoStatus hutugo_file_writer_set(HutugoFileWriter* writer, uint32_t stream, const char* option,
                                    const char* value) {
  return with(writer, [&](auto& core) { core.set(stream, given(option, "option"), given(value, "value")); });
}

HutugoStatus hutugo_file_writer_write_frame(HutugoFileWriter* writer, const HutugoInfo* info,
                                            const HutugoData* data) {
  return guarded([&] {
    // The reference is taken first, because it must be released whatever else is wrong.
    const HutugoData raw = copy_in(data, "data");
    hutugo::Reference reference = hutugo::take_reference(raw);
    refuse_later_fields(data, "data");
    return with(writer, [&](auto& core) {
      core.write_frame(copy_in_whole(info, "info"), raw, std::move(reference));
    });
  });
}

HutugoStatus hutugo_file_writer_write_packet(HutugoFileWriter* writer, uint8_t* packet, size_t size,
                                             const HutugoInfo* timing) {
  return with(writer, [&](auto& core) {
    core.write_packet(bytes_of(packet, size), copy_in_whole(timing, "timing"));
  });
}

HutugoStatus hutugo_file_writer_end_stream(HutugoFileWriter* writer, uint32_t stream) {
  return with(writer, [&](auto& core) { core.end_stream(stream); });
}

HutugoStatus hutugo_file_writer_close(HutugoFileWriter* writer) {
  return with(writer, [&](auto& core) {
    core.close();
    if (writer->disk) writer->disk->close();
  });
}

HutugoStatus hutugo_file_reader_new(HutugoFileReader** reader) { return create(reader, "reader"); }
void hutugo_file_reader_free(HutugoFileReader* reader) { delete reader; }

HutugoStatus hutugo_file_reader_set(HutugoFileReader* reader, const char* option, const char* value) {
  return with(reader, [&](auto& core) { core.set(given(option, "option"), given(value, "value")); });
}

HutugoStatus hutugo_file_reader_open(HutugoFileReader* reader, const char* path) {
  return with(reader, [&](auto& core) {
    if (reader->disk)
      throw Error(HUTUGO_ERROR_ARGUMENT, "the reader has a file already: make one reader for each");
    core.file().use_input(reader->disk.emplace(given(path, "path"), DiskFile::Mode::read).input());
  });
}

HutugoStatus hutugo_file_reader_use_input(HutugoFileReader* reader, HutugoReadAt read, void* file,
                                          uint64_t size) {
  return with(reader, [&](auto& core) { core.file().use_input({given(read, "read"), file, size}); });
}

HutugoStatus hutugo_file_reader_allow_read_ahead(HutugoFileReader* reader) {
  return with(reader, [&](auto& core) { core.file().allow_read_ahead(); });
}

HutugoStatus hutugo_file_reader_push(HutugoFileReader* reader, const uint8_t* data, size_t size, int at_end) {
  return with(reader, [&](auto& core) { core.file().splitter().push(bytes_of(data, size), at_end != 0); });
}

HutugoStatus hutugo_file_reader_use_buffers(HutugoFileReader* reader, HutugoAllocate allocate, void* pool) {
  return with(reader, [&](auto& core) { core.file().splitter().use_buffers(allocate, pool); });
}

HutugoStatus hutugo_file_reader_describe(HutugoFileReader* reader, HutugoFile* file) {
  return with(reader, [&](auto& core) {
    sized(file, "file");
    const std::optional<HutugoFile> described = core.file().describe();
    if (described) copy_out(*described, file);
    return described ? HUTUGO_OK : HUTUGO_NEED_MORE;
  });
}

HutugoStatus hutugo_file_reader_stream(HutugoFileReader* reader, uint32_t index, HutugoStream* stream,
                                       HutugoInfo* format) {
  return with(reader, [&](auto& core) {
    const auto found = core.file().stream(index);
    if (found && stream != nullptr) copy_out(found->stream, sized(stream, "stream"));
    if (found && format != nullptr) copy_out(found->format, sized(format, "format"));
    return found ? HUTUGO_OK : HUTUGO_END;
  });
}

HutugoStatus hutugo_file_reader_count(HutugoFileReader* reader) {
  return with(reader, [&](auto& core) { core.file().count(); });
}

HutugoStatus hutugo_file_reader_next_item(HutugoFileReader* reader, HutugoItem* item, HutugoInfo* info) {
  return with(reader, [&](auto& core) {
    sized(item, "item");
    if (info != nullptr) sized(info, "info");
    const auto next = core.next_item();
    if (!next) return why_nothing(core);
    copy_out(next->item, item);
    if (info != nullptr) copy_out(next->info, info);
    return HUTUGO_OK;
  });
}

HutugoStatus hutugo_file_reader_seek(HutugoFileReader* reader, int64_t time) {
  return with(reader, [&](auto& core) { core.seek(time); });
}

HutugoStatus hutugo_file_reader_next_frame(HutugoFileReader* reader, uint32_t stream, HutugoInfo* info) {
  return with(reader, [&](auto& core) {
    sized(info, "info");
    const std::optional<HutugoInfo> frame = core.next_frame(stream);
    if (frame) copy_out(*frame, info);
    return frame ? HUTUGO_OK : why_nothing(core);
  });
}

HutugoStatus hutugo_file_reader_decode(HutugoFileReader* reader, const HutugoData* data) {
  return guarded([&] {
    const HutugoData raw = copy_in(data, "data");
    hutugo::Reference reference = hutugo::take_reference(raw);
    refuse_later_fields(data, "data");
    const auto problem = given(reader, "reader")->core.decode(raw, std::move(reference));
    return problem ? report(HUTUGO_CONCEALED, problem->what()) : HUTUGO_OK;
  });
}

HutugoStatus hutugo_file_reader_seek_frame(HutugoFileReader* reader, uint32_t stream, uint64_t position) {
  return with(reader, [&](auto& core) { return core.seek_frame(stream, position) ? HUTUGO_OK : HUTUGO_END; });
}

HutugoStatus hutugo_file_reader_finish(HutugoFileReader* reader) {
  return with(reader, [&](auto& core) { core.finish(); });
}
