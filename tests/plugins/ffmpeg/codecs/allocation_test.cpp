// What a frame costs in memory, seen by standing between the process and glibc's allocator.

#include <gtest/gtest.h>

#include <atomic>
#include <cerrno>
#include <cstddef>
#include <set>
#include <string>

#include "plugins/ffmpeg/libav.hpp"

namespace {
std::atomic<std::size_t> bytes_allocated;
}

// AddressSanitizer stands there already.
#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
extern "C" {
void* __libc_malloc(std::size_t size);
void* __libc_calloc(std::size_t nmemb, std::size_t size);
void* __libc_realloc(void* ptr, std::size_t size);
void* __libc_memalign(std::size_t alignment, std::size_t size);

void* malloc(std::size_t size) noexcept {
  bytes_allocated += size;
  return __libc_malloc(size);
}
void* calloc(std::size_t nmemb, std::size_t size) noexcept {
  bytes_allocated += nmemb * size;
  return __libc_calloc(nmemb, size);
}
void* realloc(void* ptr, std::size_t size) noexcept {
  bytes_allocated += size;
  return __libc_realloc(ptr, size);
}
void* aligned_alloc(std::size_t alignment, std::size_t size) noexcept {
  bytes_allocated += size;
  return __libc_memalign(alignment, size);
}
int posix_memalign(void** memptr, std::size_t alignment, std::size_t size) noexcept {
  return (*memptr = aligned_alloc(alignment, size)) != nullptr ? 0 : ENOMEM;
}
}
#endif

namespace hutugo::test {
namespace {

/// FFmpeg's own structs for a frame, a packet and their references come to less than this.
constexpr std::size_t kBookkeeping = 4096;

template <class Action>
std::size_t allocated_by(Action action) {
  const std::size_t before = bytes_allocated;
  action();
  return bytes_allocated - before;
}

void expect_only_packets_are_allocated(const AVFrame& frame, const std::string& options) {
  SCOPED_TRACE(options);
  const Codec encoder = encoder_for(frame, options);
  const Codec decoder = decoder_named(encoder->codec->name);
  for (int number = 0; number < 8; ++number) {
    Packet packet;
    const std::size_t to_encode = allocated_by([&] { packet = encode(encoder, frame); });
    const std::size_t to_decode = allocated_by([&] { decode(decoder, *packet); });
    if (number < 4) continue;
    EXPECT_GE(to_encode, packet->size);
    EXPECT_LT(to_encode, packet->size + kBookkeeping);
    EXPECT_LT(to_decode, kBookkeeping);
  }
}

TEST(Allocation, ARunningStreamAllocatesOnlyItsPackets) {
  if (bytes_allocated == 0) GTEST_SKIP() << "The allocator cannot be watched in this build";
  for (const AVPixelFormat format : {AV_PIX_FMT_YUV420P, AV_PIX_FMT_UYVY422, AV_PIX_FMT_P010}) {
    for (const std::string options : {"", "g=3", "coder=tunstall", "effort=best"}) {
      expect_only_packets_are_allocated(*picture(format, 640, 360), options);
    }
  }
  for (const std::string options : {"effort=fast", "effort=best"}) {
    expect_only_packets_are_allocated(*sound(AV_SAMPLE_FMT_S16, "stereo", 4000),
                                      options + ":frame_size=4000");
  }
}

TEST(Allocation, BothCodecsWriteStraightIntoTheApplicationsBuffers) {
  static std::set<const std::uint8_t*> given;
  const Frame frame = picture(AV_PIX_FMT_NV12, 320, 240);
  const Codec encoder = encoder_for(*frame);
  encoder->get_encode_buffer = [](AVCodecContext* codec, AVPacket* packet, int flags) {
    const int result = avcodec_default_get_encode_buffer(codec, packet, flags);
    given.insert(packet->data);
    return result;
  };
  const Codec decoder = decoder_named("hutugo");
  decoder->get_buffer2 = [](AVCodecContext* codec, AVFrame* buffer, int flags) {
    const int result = avcodec_default_get_buffer2(codec, buffer, flags);
    given.insert(buffer->data[0]);
    return result;
  };
  const Packet packet = encode(encoder, *frame);
  const Frame decoded = decode(decoder, *packet);
  EXPECT_EQ(given, (std::set<const std::uint8_t*>{packet->data, decoded->data[0]}));
  EXPECT_TRUE(content(*decoded) == content(*frame));
}

TEST(Allocation, TheEncoderKeepsAReferenceInPlaceOfACopyAndOnlyToPredict) {
  const Frame frame = picture(AV_PIX_FMT_GRAY8, 320, 240);
  for (const int gop : {1, 2}) {
    {
      const Codec encoder = encoder_for(*frame, "g=" + std::to_string(gop));
      encode(encoder, *frame);
      EXPECT_EQ(av_buffer_get_ref_count(frame->buf[0]), gop);
    }
    EXPECT_EQ(av_buffer_get_ref_count(frame->buf[0]), 1);
  }
}

}  // namespace
}  // namespace hutugo::test
