#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "base/error.hpp"
#include "recording/packet_writer.hpp"
#include "recording/splitter.hpp"

namespace hutugo {

/// A file that the library has opened by its path. It may be a pipe or a device, which cannot seek.
class DiskFile {
 public:
  enum class Mode : std::uint8_t { read, write };

  /// Throws, with the system's reason, if it cannot be opened.
  DiskFile(const char* path, Mode mode);
  DiskFile(const DiskFile&) = delete;
  DiskFile& operator=(const DiskFile&) = delete;
  ~DiskFile();

  [[nodiscard]] Input input() { return {read_at, this, size_, true}; }
  [[nodiscard]] Output output() {
    return {write_at, this, is_regular_ ? std::uint32_t{HUTUGO_WRITE_SEEKABLE} : 0};
  }

  /// Throws if the system reports a failure only now, as network file systems do.
  void close();
  /// Adds the path and the system's reason to the error of a read or write.
  [[nodiscard]] Error explain(const Error& error) const;

 private:
  static std::int64_t read_at(void* file, std::uint64_t offset, std::uint8_t* data, std::size_t size);
  static int write_at(void* file, std::uint64_t offset, const std::uint8_t* data, std::size_t size);

  std::string path_;
  int descriptor_;
  bool is_regular_ = false;
  std::uint64_t size_ = 0;
  /// How much of a pipe has been read.
  std::uint64_t position_ = 0;
  /// The errno of the last failure.
  int failure_ = 0;
};

}  // namespace hutugo
