#pragma once

#include <hutugo/recording.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

namespace hutugo {

/// Memory that holds part of a file: the caller's, or else the library's.
class InputBuffer {
 public:
  /// `allocate` may be null.
  InputBuffer(HutugoAllocate allocate, void* pool, std::size_t size);
  InputBuffer(const InputBuffer&) = delete;
  InputBuffer& operator=(const InputBuffer&) = delete;
  ~InputBuffer();

  [[nodiscard]] std::span<std::uint8_t> bytes() const { return {lent_.data, lent_.size}; }
  /// The caller's handle, or null if the memory is the library's.
  [[nodiscard]] void* opaque() const { return lent_.opaque; }
  [[nodiscard]] bool is_own() const { return own_ != nullptr; }

 private:
  HutugoBuffer lent_{};
  std::unique_ptr<std::uint8_t[]> own_;
};

/// A function that reads a file. `size` is 0 if it cannot seek.
struct Input {
  HutugoReadAt read = nullptr;
  void* file = nullptr;
  std::uint64_t size = 0;
  /// The function returns what has arrived, so asking for too much delays nothing.
  bool returns_early = false;
};

/// Cuts a file's bytes into packets and the stray bytes between them. The file is read straight into
/// buffers and each part is a span of one, so only the few bytes past a buffer's last packet ever move.
class Splitter {
 public:
  struct Part {
    bool is_packet = false;
    std::uint64_t offset = 0;
    std::span<const std::uint8_t> bytes;
    /// How many of a packet's first bytes are gone.
    std::size_t lacking = 0;
    /// Keeps `bytes` alive.
    std::shared_ptr<const InputBuffer> buffer;
  };

  void use_buffers(HutugoAllocate allocate, void* pool) { allocate_ = allocate, pool_ = pool; }
  void push(std::span<const std::uint8_t> bytes, bool at_end);
  /// Drops what is held, and goes on from an offset of the file.
  void restart(std::uint64_t offset);
  /// The input may have more than it had.
  void reopen() { at_end_ = false; }

  /// Nothing at the end, or if `input` has no function and bytes must be pushed.
  std::optional<Part> next(const Input& input);

  [[nodiscard]] bool is_at_end() const { return at_end_ && held().empty(); }
  /// Where the next part starts.
  [[nodiscard]] std::uint64_t offset() const { return offset_; }

 private:
  [[nodiscard]] std::span<const std::uint8_t> held() const;
  /// As much of `wanted_` as it is safe to find memory for.
  [[nodiscard]] std::size_t trusted_size() const;
  /// Makes room for at least `size` more bytes, and returns all the room that there is.
  std::span<std::uint8_t> room(std::size_t size);
  void read_more(const Input& input);
  Part take(std::size_t size, bool is_packet, std::size_t lacking);

  HutugoAllocate allocate_ = nullptr;
  void* pool_ = nullptr;
  std::shared_ptr<InputBuffer> buffer_;
  /// The bytes of the buffer that have been read but not handed out.
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  std::uint64_t offset_ = 0;
  /// How many bytes must be held before it is worth looking for a packet again.
  std::size_t wanted_ = 1;
  bool at_end_ = false;
};

}  // namespace hutugo
