// This program replaces the allocator, to count allocations and to make them fail.

#include <malloc.h>

#include <atomic>
#include <cstdlib>
#include <new>

#include "codec-core/codec/recording.hpp"
#include "protection/unsealer.hpp"

namespace {

std::atomic<std::int64_t> allocations = 0;
/// The number of the allocation that fails.
std::atomic<std::int64_t> doomed = -1;
std::atomic<std::int64_t> bytes_in_use = 0;
std::atomic<std::int64_t> most_bytes = 0;

void* allocate(std::size_t size, std::size_t alignment) {
  void* memory = nullptr;
  if (allocations++ == doomed || posix_memalign(&memory, alignment, size) != 0) throw std::bad_alloc();
  most_bytes = std::max<std::int64_t>(most_bytes, bytes_in_use += malloc_usable_size(memory));
  return memory;
}

[[gnu::noinline]] void deallocate(void* memory) {
  bytes_in_use -= malloc_usable_size(memory);
  std::free(memory);
}

void* try_to_allocate(std::size_t size) noexcept {
  try {
    return allocate(size, 16);
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

}  // namespace

// A sanitizer's runtime has each form of its own, so each that is used must be replaced.
void* operator new(std::size_t size) { return allocate(size, 16); }
void* operator new[](std::size_t size) { return allocate(size, 16); }
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept { return try_to_allocate(size); }
void* operator new(std::size_t size, std::align_val_t to) {
  return allocate(size, static_cast<std::size_t>(to));
}
void* operator new[](std::size_t size, std::align_val_t to) {
  return allocate(size, static_cast<std::size_t>(to));
}
void operator delete(void* memory) noexcept { deallocate(memory); }
void operator delete[](void* memory) noexcept { deallocate(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { deallocate(memory); }
void operator delete[](void* memory, std::size_t /*size*/) noexcept { deallocate(memory); }
void operator delete(void* memory, std::align_val_t /*to*/) noexcept { deallocate(memory); }
void operator delete[](void* memory, std::align_val_t /*to*/) noexcept { deallocate(memory); }
void operator delete(void* memory, std::size_t /*size*/, std::align_val_t /*to*/) noexcept {
  deallocate(memory);
}

namespace hutugo::test {
namespace {

/// An encoder and a decoder, with buffers that are large enough from the start.
struct Loop {
  Loop(const Raw& first, const Settings& settings, const char* threads)
      : encoder(static_cast<HutugoKind>(first.info.kind), settings),
        decoder({{"threads", threads}}),
        output(first.bytes.size()) {
    encoder.set("threads", threads);
    packet.reserve(2 * output.size() + 10000);
  }

  bool pass(const Raw& raw) {
    encoder.encode(raw.info, raw.bytes, packet);
    decoder.open(packet);
    return decoder.decode(output) && output == raw.bytes;
  }

  Encoder encoder;
  Decoder decoder;
  Bytes packet;
  Bytes output;
};

std::vector<Settings> fast_settings() {
  return {{{"effort", "fast"}},
          {{"effort", "best"}, {"gop", "3"}},
          {{"coder", "tunstall"}},
          {{"coder", "golomb"}}};
}

TEST(Memory, NothingIsAllocatedForAPacketOnceTheCodecIsWarm) {
  for (const Clip& clip : {video_clip("yuv420p", 300, 200, 3), video_clip("yuv422p10le", 100, 70, 3),
                           audio_clip(2, 8192, 3), byte_clip(english(210000), 70000)}) {
    for (const Settings& settings : fast_settings()) {
      Loop loop(clip[0], settings, "1");
      for (const Raw& raw : clip) ASSERT_TRUE(loop.pass(raw));
      for (const Raw& raw : clip) ASSERT_TRUE(loop.pass(raw));
      const std::int64_t before = allocations;
      for (const Raw& raw : clip) ASSERT_TRUE(loop.pass(raw));
      EXPECT_EQ(allocations - before, 0) << clip[0].info.kind << ' ' << settings[0].second;
    }
  }
}

TEST(Memory, ACodecHoldsAtMostTwoFramesAndSixteenMegabytesAThread) {
  const Clip clip = video_clip("yuv420p", 1920, 1080, 2);
  const std::int64_t start = bytes_in_use;
  Loop loop(clip[0], {{"effort", "best"}, {"gop", "30"}, {"parity", "30"}}, "1");
  const std::int64_t buffers = bytes_in_use - start;
  most_bytes = 0;
  for (const Raw& raw : clip) ASSERT_TRUE(loop.pass(raw));
  // Here the encoder and the decoder together keep within what is allowed to each.
  EXPECT_LT(most_bytes - start - buffers, static_cast<std::int64_t>(2 * clip[0].bytes.size()) + (16 << 20));
}

TEST(Memory, TheStartOfAHugePacketClaimsLittle) {
  const Bytes real = encode_clip(video_clip("gray", 640, 360, 1), {{"protection", "repair"}})[0];
  for (const std::size_t index : {100, 8 << 20}) {
    const Layout layout = plan_repair({60, index, 3'000'000'000}, 6);
    Bytes stub(real.begin(), real.begin() + 4096);
    write_sync_header(layout, 0, stub.data());
    seal_checksum(std::span(stub).first(layout.shard_size));
    const std::int64_t start = most_bytes = bytes_in_use.load();
    EXPECT_EQ(play(stub).verdicts(), "c");
    EXPECT_LT(most_bytes - start, 16 << 20);
  }
}

/// Makes each allocation of `call` fail in turn, in objects that `make` gives. After each failure, which must
/// be reported as one, the same call on the same objects must work.
template <class Make, class Call>
void fail_each_allocation(Make make, Call call) {
  for (std::int64_t number = 0;; ++number) {
    auto objects = make();
    doomed = allocations + number;
    const HutugoStatus status = call(objects);
    const bool reached = allocations > doomed.exchange(-1);
    if (!reached) {
      EXPECT_GT(number, 0);
      EXPECT_GE(status, HUTUGO_OK);
      return;
    }
    if (status >= HUTUGO_OK) continue;
    ASSERT_EQ(status, HUTUGO_ERROR_MEMORY) << hutugo_last_error();
    ASSERT_STREQ(hutugo_last_error(), "out of memory");
    ASSERT_GE(call(objects), HUTUGO_OK) << number;
  }
}

TEST(Memory, AFailedAllocationIsReportedAndLosesNothing) {
  for (const Clip& clip :
       {video_clip("yuv420p", 40, 140, 1), audio_clip(2, 500, 1), byte_clip(english(2000), 2000)}) {
    Settings settings{{"parity", "20"}, {"gop", "2"}, {"threads", "2"}};
    const Raw& raw = clip[0];
    const Bytes expected = encode_clip(clip, settings)[0];
    Bytes packet(expected.size());
    detail::PackedPlanes planes;
    const HutugoData input = planes.point(raw.info, raw.bytes);
    std::size_t size = 0;
    fail_each_allocation(
        [&] {
          size = 0;
          return Encoder(static_cast<HutugoKind>(raw.info.kind), settings);
        },
        [&](Encoder& encoder) {
          HutugoStatus status =
              size != 0 ? HUTUGO_OK : hutugo_encode(encoder.get(), &raw.info, &input, &size);
          if (status == HUTUGO_OK)
            status = hutugo_encoder_write(encoder.get(), packet.data(), packet.size(), nullptr);
          return status == HUTUGO_OK && packet != expected ? HUTUGO_ERROR_DAMAGED : status;
        });

    packet[packet.size() / 2] ^= 0xFF;
    Bytes output(raw.bytes.size());
    const HutugoData room = planes.point(raw.info, output);
    fail_each_allocation(
        [] {
          return Decoder({{"threads", "2"}});
        },
        [&](Decoder& decoder) {
          Info info;
          HutugoStatus status = hutugo_decoder_open(decoder.get(), packet.data(), packet.size(), &info);
          if (status == HUTUGO_OK) status = hutugo_decode(decoder.get(), &room);
          return status >= HUTUGO_OK && (status != HUTUGO_OK || output != raw.bytes) ? HUTUGO_ERROR_DAMAGED
                                                                                     : status;
        });
  }
}

}  // namespace
}  // namespace hutugo::test
