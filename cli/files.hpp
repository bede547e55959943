#pragma once

// The command's inputs and outputs, which may be files or pipes. "-" is the standard input or output.
// A failure throws, with the file's name and the system's reason.

#include <sys/stat.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace hutugo::cli {

inline constexpr const char* kStandardStream = "-";

class Input {
 public:
  explicit Input(const std::string& path);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  ~Input();

  /// Reads at least `least` bytes, and more if they are there. It returns fewer only at the end.
  std::size_t read(std::span<std::uint8_t> room, std::size_t least);
  std::size_t read(std::span<std::uint8_t> room) { return read(room, room.size()); }

  /// The next `size` bytes, or fewer at the end. They are left for read(), and are valid until the next call.
  std::span<const std::uint8_t> peek(std::size_t size);

  /// Allows read_at() and seek(). A pipe is first copied to a file with no name in $TMPDIR. Nothing may have
  /// been read yet, except by peek().
  void make_seekable();
  /// Does not change position(). It returns fewer bytes than there is room for only at the end.
  std::size_t read_at(std::uint64_t offset, std::span<std::uint8_t> room) const;
  /// Returns false if the file system allows no such offset.
  [[nodiscard]] bool seek(std::uint64_t offset) noexcept;

  /// Reads the rest, up to `limit` bytes.
  std::vector<std::uint8_t> read_all(std::size_t limit = SIZE_MAX);

  /// As it was given, so "-" for the standard input.
  [[nodiscard]] const std::string& path() const { return path_; }
  /// What messages call the file.
  [[nodiscard]] const std::string& name() const { return name_; }
  /// The size is known only for a regular file, or after make_seekable().
  [[nodiscard]] std::optional<std::uint64_t> size() const { return size_; }
  [[nodiscard]] std::uint64_t position() const { return position_; }
  [[nodiscard]] const struct stat& attributes() const { return attributes_; }

 private:
  std::size_t read_from_system(std::span<std::uint8_t> room, std::size_t least);

  std::string path_;
  std::string name_;
  int descriptor_;
  struct stat attributes_ {};
  std::optional<std::uint64_t> size_;
  std::uint64_t position_ = 0;
  std::vector<std::uint8_t> peeked_;
};

/// A file that is written under a temporary name, and appears only when it is committed. After a failure or
/// a signal there is no partial file, and an older file is untouched. Pipes and devices are written directly.
/// The signal handler knows of one temporary file, so only one Output may exist at a time.
class Output {
 public:
  /// An existing file is replaced only if `overwrite` is set, and never if it is `source`. The new file takes
  /// the permissions and modification time of `source`.
  Output(const std::string& path, bool overwrite, const Input& source);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  void write(std::span<const std::uint8_t> bytes);
  void commit();

  [[nodiscard]] bool is_terminal() const;

 private:
  void create_temporary();
  void name_temporary();

  std::string name_;
  bool overwrite_;
  struct stat source_;
  int descriptor_ = -1;
  /// Empty if the bytes go straight to their place.
  std::string destination_;
  /// Empty for as long as the file has no name.
  std::string temporary_;
};

}  // namespace hutugo::cli
