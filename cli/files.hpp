#pragma once

// Files that are read or written from start to end. "-" is the standard input or output. Failures throw,
// with the file's name and the system's reason.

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

  /// The rest, up to `limit` bytes.
  std::vector<std::uint8_t> read_all(std::size_t limit = SIZE_MAX);

  /// For messages.
  [[nodiscard]] const std::string& name() const { return name_; }
  /// Known for a regular file.
  [[nodiscard]] std::optional<std::uint64_t> size() const;
  [[nodiscard]] std::uint64_t position() const { return position_; }
  [[nodiscard]] const struct stat& attributes() const { return attributes_; }

 private:
  std::string name_;
  int descriptor_;
  struct stat attributes_ {};
  std::uint64_t position_ = 0;
};

/// A file that appears, whole, only when it is committed. A failure or a signal before that leaves nothing,
/// and an older file as it was. Pipes and devices are written directly. There can be only one at a time.
class Output {
 public:
  /// Refuses to replace a file unless `overwrite`, and ever to replace `source`, whose permissions and
  /// modification time the new file takes.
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
