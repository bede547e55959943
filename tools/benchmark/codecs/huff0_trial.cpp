#include <algorithm>
#include <array>
#include <cstring>

#include "trial.hpp"

// Huff0 is zstd's Huffman coder. Only the static library has it, with no header; these are as of 1.5.4.
extern "C" {
std::size_t HUF_compress4X_repeat(void* coded, std::size_t capacity, const void* bytes, std::size_t size,
                                  unsigned largest_symbol, unsigned longest_code, void* workspace,
                                  std::size_t workspace_size, void* old_table, int* repeat, int flags);
std::size_t HUF_decompress4X_hufOnly_wksp(std::uint32_t* table, void* bytes, std::size_t size,
                                          const void* coded, std::size_t coded_size, void* workspace,
                                          std::size_t workspace_size, int flags);
unsigned HUF_isError(std::size_t result);
}

namespace hutugo::bench {
namespace {

constexpr std::size_t kHuff0Block = 32 << 10;

/// The flag that turns on Huff0's BMI2 code and its assembly loops.
int huff0_flags() {
#if defined(__x86_64__)
  return __builtin_cpu_supports("bmi2") ? 1 : 0;
#else
  return 0;
#endif
}

class Huff0Trial : public Trial {
 public:
  explicit Huff0Trial(const Clip& clip)
      : clip_(clip), coded_(clip.size + 2 * kHuff0Block), decoded_(clip.size) {
    table_[0] = kLongestCode * 0x01000001;
  }

  /// A block's size would take two bytes in a file, and they are counted.
  std::size_t encode(Stopwatch& watch, bool /*first*/) override {
    sizes_.clear();
    std::size_t total = 0;
    watch.start();
    for (std::size_t start = 0; start < clip_.size; start += kHuff0Block) {
      const std::size_t block = std::min(kHuff0Block, clip_.size - start);
      std::size_t size =
          HUF_compress4X_repeat(&coded_[total], 2 * kHuff0Block, &clip_.bytes[start], block, 255, 11,
                                workspace_.data(), sizeof workspace_, nullptr, nullptr, flags_);
      if (HUF_isError(size) != 0) throw std::runtime_error("Huff0 cannot encode a block");
      if (size == 0) {
        size = block;
        std::memcpy(&coded_[total], &clip_.bytes[start], block);
      }
      sizes_.push_back(size);
      total += size;
    }
    watch.stop();
    return total + 2 * sizes_.size();
  }

  void decode(Stopwatch& watch, bool first) override {
    const std::uint8_t* coded = coded_.data();
    std::size_t start = 0;
    watch.start();
    for (const std::size_t size : sizes_) {
      const std::size_t block = std::min(kHuff0Block, clip_.size - start);
      if (size == block) {
        std::memcpy(&decoded_[start], coded, block);
      } else if (size == 1) {
        std::memset(&decoded_[start], *coded, block);
      } else {
        require_exact(HUF_decompress4X_hufOnly_wksp(table_.data(), &decoded_[start], block, coded, size,
                                                    workspace_.data(), sizeof workspace_, flags_) == block);
      }
      coded += size;
      start += block;
    }
    watch.stop();
    if (first) require_exact(decoded_ == clip_.bytes);
  }

 private:
  static constexpr std::uint32_t kLongestCode = 12;

  const Clip& clip_;
  int flags_ = huff0_flags();
  std::vector<std::uint8_t> coded_;
  std::vector<std::size_t> sizes_;
  std::vector<std::uint8_t> decoded_;
  std::array<std::uint32_t, 1 + (1 << kLongestCode)> table_{};
  std::array<std::uint64_t, 2048> workspace_{};
};

}  // namespace

std::unique_ptr<Trial> huff0_trial(const Clip& clip, const Options& /*options*/) {
  if (clip.kind != HUTUGO_BYTES) throw Unsuited("it takes only bytes");
  return std::make_unique<Huff0Trial>(clip);
}

}  // namespace hutugo::bench
