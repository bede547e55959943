#include "codec-core/codec/recording.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <cstring>

namespace hutugo::test {
namespace {

/// Above 0, and at most 1.
double uniform(Random& random) { return std::ldexp(static_cast<double>((random() >> 11) + 1), -53); }

void play_open_packet(Decoder& decoder, const Info& info, Playback& playback) {
  Played played{info, Bytes(info.packed_size(), 0xAA), false, ""};
  played.info.speakers = nullptr;
  played.info.notes = nullptr;
  played.exact = decoder.decode(played.bytes);
  if (!played.exact) played.complaint = hutugo_last_error();
  playback.outputs.push_back(std::move(played));
}

std::uint64_t length_of(const Info& info) {
  return info.kind == HUTUGO_VIDEO ? 1 : info.kind == HUTUGO_AUDIO ? info.samples : info.size;
}

testing::AssertionResult is_like(const Exception& error, HutugoStatus status, const std::string& words) {
  if (error.status() == status && std::strstr(error.what(), words.c_str()) != nullptr) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << "the status is " << error.status() << ": " << error.what();
}

}  // namespace

Clip video_clip(const std::string& format, std::uint32_t width, std::uint32_t height, std::size_t frames,
                std::size_t step) {
  static const Bytes photo = read_file(media_path("photo.pgm"));
  constexpr std::size_t kWidth = 2268;
  constexpr std::size_t kHeight = 1512;
  const std::uint8_t* grey = &photo[photo.size() - kWidth * kHeight];
  const bool wide = format.ends_with("le");

  Clip clip;
  for (std::size_t frame = 0; frame < frames; ++frame) {
    Raw raw{Info::video(format, width, height), {}};
    raw.info.frame_rate = {25, 1};
    const detail::PlaneSizes sizes(raw.info);
    raw.bytes.resize(raw.info.packed_size());
    std::uint8_t* to = raw.bytes.data();
    for (std::size_t plane = 0; plane < HUTUGO_MAX_PLANES; ++plane) {
      for (std::size_t y = 0; y < sizes.rows[plane]; ++y) {
        const std::uint8_t* row = grey + (y + 300 + 100 * plane) % kHeight * kWidth;
        for (std::size_t x = 0; x < sizes.row_bytes[plane]; ++x) {
          const unsigned sample = row[((wide ? x / 2 : x) + 300 + frame * step) % kWidth];
          *to++ = wide ? sample * 3 >> x % 2 * 8 : sample;
        }
      }
    }
    clip.push_back(std::move(raw));
  }
  return clip;
}

Clip audio_clip(std::uint32_t channels, std::uint32_t samples, std::size_t packets) {
  static const std::vector<std::int16_t> speech = media_speech();
  Clip clip;
  for (std::size_t packet = 0; packet < packets; ++packet) {
    Raw raw{Info::audio(HUTUGO_SAMPLE_SIGNED, 2, 48000, channels, samples), {}};
    raw.bytes.resize(raw.info.packed_size());
    for (std::size_t i = 0; i < raw.bytes.size() / 2; ++i) {
      const std::size_t time = 40000 + packet * samples + i / channels + i % channels * 777;
      std::memcpy(&raw.bytes[2 * i], &speech[time % speech.size()], 2);
    }
    clip.push_back(std::move(raw));
  }
  return clip;
}

Clip byte_clip(const Bytes& bytes, std::size_t packet_size) {
  Clip clip;
  for (std::size_t at = 0; at < bytes.size() || clip.empty(); at += packet_size) {
    const std::size_t end = std::min(at + packet_size, bytes.size());
    clip.push_back(
        {Info::bytes(end - at, end == bytes.size()), Bytes(bytes.begin() + at, bytes.begin() + end)});
  }
  return clip;
}

Bytes english(std::size_t size) {
  static const Bytes text = read_file(media_path("english.txt"));
  Bytes bytes(size);
  for (std::size_t i = 0; i < size; ++i) bytes[i] = text[i % text.size()];
  return bytes;
}

std::vector<Clip> small_clips() {
  return {video_clip("yuv420p", 71, 67, 3), audio_clip(2, 1501, 3), byte_clip(english(13000), 5000)};
}

Packets encode_clip(const Clip& clip, const Settings& settings) {
  Encoder encoder(static_cast<HutugoKind>(clip.front().info.kind), settings);
  Packets packets;
  for (const Raw& raw : clip) encoder.encode(raw.info, raw.bytes, packets.emplace_back());
  return packets;
}

Bytes join(const Packets& packets) {
  Bytes file;
  for (const Bytes& packet : packets) file.insert(file.end(), packet.begin(), packet.end());
  return file;
}

std::string Playback::verdicts() const {
  std::string letters;
  for (const Played& played : outputs) letters += played.exact ? 'e' : 'c';
  return letters;
}

Playback play_packets(const Packets& packets, const Settings& settings) {
  Decoder decoder(settings);
  Playback playback;
  for (const Bytes& packet : packets) {
    try {
      Info info = decoder.open(packet);
      while (const auto concealment = decoder.open_missing()) {
        play_open_packet(decoder, *concealment, playback);
        info = decoder.open(packet);
      }
      play_open_packet(decoder, info, playback);
    } catch (const Exception& error) {
      playback.errors.push_back(error);
    }
  }
  if (const HutugoStatus status = hutugo_decoder_finish(decoder.get()); status < 0) {
    playback.errors.emplace_back(status, hutugo_last_error());
  }
  playback.stats = decoder.stats();
  return playback;
}

Playback play(std::span<const std::uint8_t> file, const Settings& settings) {
  // Each packet has memory of its own, so that ASan sees a read past its end.
  Packets packets;
  std::size_t skipped = file.size();
  for (auto packet = take_packet(file); !packet.empty(); packet = take_packet(file)) {
    packets.emplace_back(packet.begin(), packet.end());
    skipped -= packet.size();
  }
  Playback playback = play_packets(packets, settings);
  playback.skipped = skipped;
  return playback;
}

testing::AssertionResult is_exact(const Playback& playback, const Clip& clip) {
  if (!playback.errors.empty()) return testing::AssertionFailure() << playback.errors.front().what();
  if (playback.outputs.size() != clip.size()) {
    return testing::AssertionFailure()
           << playback.outputs.size() << " of " << clip.size() << " packets came out";
  }
  for (std::size_t i = 0; i < clip.size(); ++i) {
    const Played& played = playback.outputs[i];
    if (!played.exact) return testing::AssertionFailure() << "packet " << i << ": " << played.complaint;
    if (played.bytes != clip[i].bytes) return testing::AssertionFailure() << "packet " << i << " is wrong";
  }
  return testing::AssertionSuccess();
}

testing::AssertionResult is_honest(const Playback& playback, const Clip& clip) {
  for (const Played& played : playback.outputs) {
    std::uint64_t position = 0;
    auto raw = clip.begin();
    for (; raw != clip.end() && position < played.info.position; ++raw) position += length_of(raw->info);
    if (played.exact &&
        (raw == clip.end() || position != played.info.position || raw->bytes != played.bytes)) {
      return testing::AssertionFailure()
             << "the output for position " << played.info.position << " is wrong, but was reported as exact";
    }
  }
  return testing::AssertionSuccess();
}

testing::AssertionResult refuses(const std::function<void()>& call, HutugoStatus status,
                                 const std::string& words) {
  try {
    call();
  } catch (const Exception& error) {
    return is_like(error, status, words);
  }
  return testing::AssertionFailure() << "it was accepted";
}

testing::AssertionResult failed_with(const Playback& playback, HutugoStatus status,
                                     const std::string& words) {
  if (playback.errors.empty()) return testing::AssertionFailure() << "there was no error";
  return is_like(playback.errors.front(), status, words);
}

void flip_bits(Bytes& bytes, double rate, Random& random) {
  const auto gap = [&] { return static_cast<std::size_t>(std::log(uniform(random)) / std::log1p(-rate)); };
  for (std::size_t bit = gap(); bit < 8 * bytes.size(); bit += 1 + gap()) bytes[bit / 8] ^= 1U << bit % 8;
}

void lose_datagrams(Bytes& bytes, double rate, Random& random) {
  for (std::size_t at = 0; at < bytes.size(); at += kDatagram) {
    if (uniform(random) <= rate) std::fill_n(&bytes[at], std::min(kDatagram, bytes.size() - at), 0);
  }
}

std::size_t count_from_environment(const char* name, std::size_t usual) {
  const char* text = std::getenv(name);
  return text != nullptr ? std::stoul(text) : usual;
}

}  // namespace hutugo::test
