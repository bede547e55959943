#include "glue/packet_pool.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <mutex>
#include <utility>

namespace hutugo::gst {
namespace {

constexpr std::size_t kSmallestLease = 256;
constexpr std::size_t kCacheLine = 64;

}  // namespace

/// The bytes follow it.
struct alignas(kCacheLine) PacketPool::Header {
  std::weak_ptr<Shelves> home;
  unsigned shelf;
  Header* next = nullptr;

  void destroy() {
    this->~Header();
    operator delete (this, std::align_val_t{kCacheLine});
  }
};

/// Shelf n is a stack of idle memories of 2^n bytes: the last one back is the likeliest to be in the cache.
/// Pages of a lease that no packet reached cost nothing.
struct PacketPool::Shelves {
  std::mutex mutex;
  std::array<Header*, 64> tops{};

  Shelves() = default;
  Shelves(const Shelves&) = delete;
  Shelves& operator=(const Shelves&) = delete;
  ~Shelves() {
    for (Header*& top : tops) {
      while (top != nullptr) std::exchange(top, top->next)->destroy();
    }
  }

  Header* pop(unsigned shelf) {
    const std::scoped_lock lock(mutex);
    return tops[shelf] == nullptr ? nullptr : std::exchange(tops[shelf], tops[shelf]->next);
  }

  static void give_back(void* lease) {
    auto* header = static_cast<Header*>(lease);
    if (const std::shared_ptr<Shelves> home = header->home.lock()) {
      const std::scoped_lock lock(home->mutex);
      header->next = std::exchange(home->tops[header->shelf], header);
    } else {
      header->destroy();
    }
  }
};

PacketPool::PacketPool() : shelves_(std::make_shared<Shelves>()) {}

PacketPool::Lease PacketPool::take(std::size_t size) {
  const auto shelf = static_cast<unsigned>(std::bit_width(std::max(size, kSmallestLease) - 1));
  const std::size_t capacity = std::size_t{1} << shelf;
  Header* header = shelves_->pop(shelf);
  if (header == nullptr) {
    header =
        new (operator new (sizeof(Header) + capacity, std::align_val_t{kCacheLine})) Header{shelves_, shelf};
  }
  auto* bytes = reinterpret_cast<std::uint8_t*>(header + 1);
  return {Memory(gst_memory_new_wrapped({}, bytes, capacity, 0, capacity, header, Shelves::give_back)),
          {bytes, capacity}};
}

Buffer PacketPool::copy_of(Bytes bytes) {
  Lease lease = take(bytes.size());
  std::copy(bytes.begin(), bytes.end(), lease.bytes.begin());
  return std::move(lease).into_buffer(bytes.size());
}

Buffer PacketPool::Lease::into_buffer(std::size_t size) && {
  Buffer buffer(gst_buffer_new());
  gst_memory_resize(memory.get(), 0, size);
  gst_buffer_append_memory(buffer.get(), memory.release());
  return buffer;
}

}  // namespace hutugo::gst
