#include <array>
#include <bit>
#include <cstring>
#include <string>

#include "codec-core/models/video/value_map/sparse_clip.hpp"
#include "codec-core/recording/takes.hpp"
#include "coders/coder.hpp"
#include "fuzz/targets.hpp"
#include "support/files.hpp"

namespace hutugo::test {
namespace {

std::vector<Clip> video_seeds() {
  std::vector<Clip> clips{video_clip("yuv420p", 35, 19, 2, 0), video_clip("gray", 9, 140, 2, 1),
                          video_clip("gray", 90, 66, 1)};
  for (const char* format :
       {"yuv422p10le", "rgb24", "nv12", "v210", "bayer_rggb8", "pal8", "monow", "grayf32le"}) {
    clips.push_back(video_clip(format, 22, 13, 1));
  }
  clips.push_back(sparse_clip("yuv420p16le", 22, 70, 2, through_gamma));
  clips.push_back(sparse_clip("rgbf32le", 22, 13, 2, as_float));
  clips.push_back(sparse_clip("v210", 22, 13, 1, repeated));
  clips.push_back(depth_clip(40, 30, 2, 0));
  return clips;
}

std::vector<Clip> audio_seeds() {
  std::vector<Clip> clips{audio_clip(1, 700, 2), audio_clip(2, 300, 1), audio_clip(6, 40, 2)};
  for (const Info& info :
       {Info::audio(HUTUGO_SAMPLE_UNSIGNED, 1, 8000, 2, 200),
        Info::audio(HUTUGO_SAMPLE_SIGNED, 3, 8000, 2, 200),
        Info::audio(HUTUGO_SAMPLE_SIGNED, 4, 8000, 1, 400),
        Info::audio(HUTUGO_SAMPLE_SIGNED, 8, 8000, 2, 200), Info::audio(HUTUGO_SAMPLE_FLOAT, 4, 8000, 2, 200),
        Info::audio(HUTUGO_SAMPLE_FLOAT, 8, 8000, 1, 400)}) {
    const Bytes speech = audio_clip(1, 400, 1)[0].bytes;
    Raw raw{info, Bytes(info.packed_size())};
    raw.info.planar = info.sample_bytes == 3 ? 1 : 0;
    for (std::size_t i = 0; i < 400; ++i) {
      const auto sample = load<std::int16_t>(&speech[2 * i]);
      std::uint8_t* to = &raw.bytes[i * info.sample_bytes];
      if (info.sample_type != HUTUGO_SAMPLE_FLOAT) {
        const std::int64_t wide = sample * 16;
        std::memcpy(to, &wide, info.sample_bytes);
      } else if (info.sample_bytes == 4) {
        store(to, static_cast<float>(sample) / 32768);
      } else {
        store(to, sample * 0.7);
      }
    }
    clips.push_back({raw});
  }
  return clips;
}

std::vector<Clip> byte_seeds() {
  Bytes sparse = noise(3000);
  Bytes small = noise(1500);
  for (std::uint8_t& byte : sparse) byte = byte < 240 ? 0 : byte % 4;
  for (std::uint8_t& byte : small) byte = std::countr_one(byte) * 3 + byte / 100;
  return {byte_clip(english(1600), 1200), byte_clip(sparse, 3000), byte_clip(small, 1500)};
}

std::vector<Bytes> parser_seeds() {
  const std::array<std::uint16_t, 2> speakers{HUTUGO_SPEAKER_FRONT_LEFT, HUTUGO_SPEAKER_AMBISONIC};
  const HutugoNote note{1024, "note", 4};
  std::vector<Bytes> seeds;
  for (Clip clip : {video_clip("gray", 8, 8, 5), audio_clip(2, 30, 3), byte_clip(english(600), 400)}) {
    Info& info = clip[1].info;
    info.has = HUTUGO_HAS_COLOUR | HUTUGO_HAS_MASTERING | HUTUGO_HAS_LIGHT_LEVEL;
    info.speakers = speakers.data();
    info.notes = &note;
    info.note_count = 1;
    seeds.push_back(join(encode_clip(clip, {{"gop", "3"}})));
    seeds.push_back(join({join(encode_clip(clip, {{"parity", "30"}})), seeds.front()}));
  }
  const Take edited = closed_up(without(shoot(HUTUGO_VIDEO, 5), 0, 2));
  for (const std::uint32_t flags : {0U, 1U * HUTUGO_WRITE_SEEKABLE}) {
    Packets packets = mux({edited, shoot(HUTUGO_AUDIO, 2)}, flags);
    seeds.push_back(join(packets));
    wipe(packets[1]);
    wipe(packets[4]);
    seeds.push_back(join({join(packets), seeds.back()}));
  }
  return seeds;
}

std::vector<Settings> classic_settings() {
  std::vector<Settings> all;
  const HutugoOption& coder = *hutugo_option_at(0);
  for (const HutugoChoice& choice : std::span(coder.choices, coder.choice_count)) {
    if (choice.value > kGolombCoder) all.push_back({{"coder", choice.name}});
  }
  return all;
}

std::vector<Settings> main_coder_settings() {
  return {{{"effort", "fast"}},
          {{"effort", "best"}, {"gop", "2"}},
          {{"coder", "golomb"}, {"gop", "2"}},
          {{"coder", "tunstall"}, {"protection", "check"}, {"effort", "best"}},
          {{"coder", "tunstall"}, {"parity", "0"}, {"gop", "2"}}};
}

}  // namespace

std::vector<Bytes> fuzz_seeds(std::string_view target) {
  if (target == "repair") return {};
  // Any bytes are a list of choices, but libFuzzer is slow to grow one that spans several parity groups.
  if (target == "rtp") return {noise(500, 1), noise(500, 2), noise(1000, 3), noise(1000, 4), noise(2000, 5)};
  if (target == "parser") return parser_seeds();
  std::vector<Bytes> seeds;
  for (const Clip& clip : target == "video"   ? video_seeds()
                          : target == "audio" ? audio_seeds()
                                              : byte_seeds()) {
    for (const Settings& settings : target == "classic" ? classic_settings() : main_coder_settings()) {
      seeds.push_back(join(encode_clip(clip, settings)));
    }
  }
  if (target == "video") {
    for (const std::string name :
         {"camera-deep", "camera-rgb", "pan-packed", "sparks", "tunstall", "pan-rgb"})
      seeds.push_back(read_file(source_path("tests/golden/streams/video-motion-" + name + ".htg")));
    seeds.push_back(read_file(source_path("tests/golden/streams/unusual-motion-in-quarters.htg")));
  }
  return seeds;
}

}  // namespace hutugo::test
