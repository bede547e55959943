// Measures codecs on one clip, side by side in one process. tools/bench runs it, and judges the figures.

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <sstream>

#include "trial.hpp"

namespace hutugo::bench {
namespace {

constexpr const char* kUsage =
    "Usage: measure CLIP FRAMES PASSES TRIAL...\n"
    "A trial is a way and its options, as one argument: 'libavcodec codec=hutugo effort=best'. The ways are\n"
    "libavcodec, core, gstreamer, flac, huff0 and memcpy. Any takes as=PIXEL_FORMAT or size=WIDTHxHEIGHT.\n"
    "It prints the vector level, and then a line for each trial, with tabs: its name, raw and coded bytes,\n"
    "frames, MB/s encoding and decoding, and heap bytes; or its name, `unsuited` or `failed`, and why.\n";

/// A short clip is coded again until its turn has lasted this long.
constexpr double kShortestTurn = 0.04;
/// A slow codec has no more turns once it has had two and has taken this long for each pass that was asked.
constexpr double kSecondsForPass = 0.2;

const std::map<std::string, decltype(&core_trial)> kWays = {
    {"libavcodec", libavcodec_trial},
    {"core", core_trial},
#ifdef HUTUGO_GST_PLUGIN
    {"gstreamer", gstreamer_trial},
#endif
    {"flac", flac_trial},
    {"huff0", huff0_trial},
    {"memcpy", memcpy_trial},
};

/// The clip, and the other layouts of it that trials have asked for.
class Layouts {
 public:
  explicit Layouts(Clip clip) : original_(std::move(clip)) {}

  /// Takes `as` or `size` out of the options.
  const Clip& choose(Options& options) {
    const auto format = options.extract("as");
    const auto size = options.extract("size");
    if (!format && !size) return original_;
    if (original_.kind != HUTUGO_VIDEO) throw Unsuited("only video has layouts");
    const std::string& name = format ? format.mapped() : size.mapped();
    if (!others_.contains(name)) {
      others_.emplace(name,
                      format ? repacked(original_, name)
                             : tiled(original_, std::stoi(name), std::stoi(name.substr(name.find('x') + 1))));
    }
    return others_.at(name);
  }

 private:
  Clip original_;
  std::map<std::string, Clip> others_;
};

class Contestant {
 public:
  Contestant(std::string name, Layouts& layouts) : name_(std::move(name)) {
    attempt([&] {
      std::istringstream words(name_);
      std::string way;
      words >> way;
      Options options;
      for (std::string word; words >> word;)
        options[word.substr(0, word.find('='))] = word.substr(word.find('=') + 1);
      if (!kWays.contains(way)) throw Unsuited("this build has no way called " + way);
      // CPU time leaves out other programs, but would add up the work of several threads.
      if (options.contains("threads") && options["threads"] != "1") clock_ = CLOCK_MONOTONIC;
      clip_ = &layouts.choose(options);
      trial_ = kWays.at(way)(*clip_, options);
    });
  }

  void take_turn(int round, int passes) {
    if (!trial_ || (round >= 2 && spent_ > kSecondsForPass * passes)) return;
    attempt([&] {
      for (const double end = spent_ + kShortestTurn; spent_ < end;) pass();
    });
  }

  /// False if it failed.
  bool report() {
    if (!trial_) {
      std::printf("%s\t%s\t%s\n", name_.c_str(), failed_ ? "failed" : "unsuited", reason_.c_str());
      return !failed_;
    }
    const double megabytes = static_cast<double>(clip_->size) / 1e6;
    std::printf("%s\t%zu\t%zu\t%zu\t%.1f\t%.1f\t%zu\n", name_.c_str(), clip_->size, size_,
                clip_->frames.size(), megabytes / encoding_, megabytes / decoding_, trial_->close());
    return true;
  }

 private:
  template <class Work>
  void attempt(Work work) {
    try {
      work();
    } catch (const std::exception& error) {
      failed_ = dynamic_cast<const Unsuited*>(&error) == nullptr;
      reason_ = error.what();
      trial_.reset();
    }
  }

  void pass() {
    const bool first = size_ == 0;
    Stopwatch encoding(clock_);
    Stopwatch decoding(clock_);
    const std::size_t size = trial_->encode(encoding, first);
    trial_->decode(decoding, first);
    if (first) size_ = size;
    encoding_ = std::min(encoding_, encoding.seconds());
    decoding_ = std::min(decoding_, decoding.seconds());
    spent_ += encoding.seconds() + decoding.seconds();
  }

  std::string name_;
  const Clip* clip_ = nullptr;
  std::unique_ptr<Trial> trial_;
  clockid_t clock_ = CLOCK_PROCESS_CPUTIME_ID;
  bool failed_ = false;
  std::string reason_;
  std::size_t size_ = 0;
  /// The best pass, and all passes, in seconds.
  double encoding_ = INFINITY;
  double decoding_ = INFINITY;
  double spent_ = 0;
};

bool measure(const std::vector<std::string>& arguments) {
  if (hutugo_simd_name() == nullptr) throw std::runtime_error(hutugo_last_error());
  // A peer that refuses a format says so at length, and that is expected.
  av_log_set_level(AV_LOG_FATAL);
  Layouts layouts(load_clip(arguments[1], std::stoul(arguments[2])));
  const int passes = std::max(1, std::stoi(arguments[3]));
  std::vector<Contestant> contestants;
  contestants.reserve(arguments.size());
  for (std::size_t index = 4; index < arguments.size(); ++index)
    contestants.emplace_back(arguments[index], layouts);
  // Turns are interleaved, so that a slow spell of the machine falls on all alike.
  for (int round = 0; round < passes; ++round) {
    for (Contestant& contestant : contestants) contestant.take_turn(round, passes);
  }
  std::printf("%s\n", hutugo_simd_name());
  bool all_exact = true;
  for (Contestant& contestant : contestants) all_exact &= contestant.report();
  return all_exact;
}

}  // namespace
}  // namespace hutugo::bench

int main(int argc, char** argv) {
  if (argc < 5) {
    std::fputs(hutugo::bench::kUsage, stderr);
    return 2;
  }
  try {
    return hutugo::bench::measure({argv, argv + argc}) ? 0 : 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "measure: %s: %s\n", argv[1], error.what());
    return 1;
  }
}
