#include <hutugo/codes/measures.hpp>

#include <algorithm>
#include <array>
#include <cstdio>
#include <ctime>
#include <limits>

#include "codec_options.hpp"
#include "command.hpp"
#include "conversion.hpp"
#include "json.hpp"
#include "raw_media.hpp"

namespace hutugo::cli {
namespace {

using Bytes = std::vector<std::uint8_t>;

/// The slowest coders take seconds over this much.
constexpr std::int64_t kDefaultLimit = std::int64_t{16} << 20;

/// The default coder has vector kernels, so another is worth its time only if it saves this share of the
/// size.
constexpr double kWorthwhileSaving = 0.05;

/// What one coder made of the file.
struct Trial {
  std::string coder;
  std::size_t size = 0;
  /// In MB of raw data for each second of one core.
  double encode_speed = 0;
  double decode_speed = 0;
};

struct Analysis {
  std::string name;
  std::size_t size = 0;
  bool whole = true;
  std::array<double, 3> entropy{};
  double mutual_information = 0;
  /// The first is the default, `auto`.
  std::vector<Trial> trials;
  std::optional<RawMedia> media;

  [[nodiscard]] double bits_a_symbol(const Trial& trial) const {
    return 8 * static_cast<double>(trial.size) / static_cast<double>(size);
  }
  [[nodiscard]] double efficiency(const Trial& trial) const { return entropy[0] / bits_a_symbol(trial); }

  /// The share of the default's size that a coder saves.
  [[nodiscard]] double saving(const Trial& trial) const {
    return 1 - static_cast<double>(trial.size) / static_cast<double>(trials[0].size);
  }

  [[nodiscard]] const Trial& smallest() const {
    return *std::min_element(trials.begin(), trials.end(),
                             [](const Trial& a, const Trial& b) { return a.size < b.size; });
  }
  /// The choice goes by size and not by measured speed, so that it is the same every time.
  [[nodiscard]] const Trial& recommended() const {
    return saving(smallest()) > kWorthwhileSaving ? smallest() : trials[0];
  }
};

/// Repeats `work` for a moment, and gives the speed of the quickest try, in MB for each second of CPU time.
template <class Work>
double speed_of(std::size_t size, Work work) {
  constexpr double kEnoughSeconds = 0.02;
  const auto now = [] {
    timespec time{};
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
  };
  double quickest = std::numeric_limits<double>::max();
  for (const double start = now();
       now() - start < kEnoughSeconds || quickest == std::numeric_limits<double>::max();) {
    const double before = now();
    work();
    quickest = std::min(quickest, now() - before);
  }
  return 1e-6 * static_cast<double>(size) / std::max(quickest, 1e-9);
}

/// The part of a file that `hutugo compress` puts in packet number `index`.
template <class Byte>
std::span<Byte> packet_input(std::span<Byte> raw, std::size_t index) {
  const std::size_t start = index * kPacketInput;
  return raw.subspan(start, std::min(kPacketInput, raw.size() - start));
}

void encode_packets(Encoder& encoder, std::span<const std::uint8_t> raw, std::vector<Bytes>& packets) {
  encoder.reset();
  packets.resize(raw.size() / kPacketInput + 1);
  for (std::size_t index = 0; index < packets.size(); ++index) {
    const auto part = packet_input(raw, index);
    const Info info = Info::bytes(part.size(), index + 1 == packets.size());
    blaming_the_options([&] { return encoder.encode(info, part, packets[index]); });
  }
}

void decode_packets(Decoder& decoder, const std::vector<Bytes>& packets, std::span<std::uint8_t> raw) {
  decoder.reset();
  for (std::size_t index = 0; index < packets.size(); ++index) {
    decoder.open(packets[index]);
    if (!decoder.decode(packet_input(raw, index))) throw std::runtime_error(hutugo_last_error());
  }
}

Trial try_coder(const std::string& name, const Bytes& raw, Arguments options) {
  options.add("coder", name);
  options.add("threads", "1");
  Encoder encoder = make_encoder(HUTUGO_BYTES, options);
  Decoder decoder = make_decoder(options);

  Trial trial{name};
  std::vector<Bytes> packets;
  Bytes decoded(raw.size());
  trial.encode_speed = speed_of(raw.size(), [&] { encode_packets(encoder, raw, packets); });
  trial.decode_speed = speed_of(raw.size(), [&] { decode_packets(decoder, packets, decoded); });
  if (decoded != raw) throw std::runtime_error(trial.coder + " did not give back the same bytes");
  for (const Bytes& packet : packets) trial.size += packet.size();
  return trial;
}

double mutual_information_of_neighbours(const Bytes& raw) {
  constexpr std::size_t kAlphabet = 256;
  if (raw.size() < 2) return 0;
  std::vector<std::uint64_t> pairs(kAlphabet * kAlphabet);
  for (std::size_t i = 1; i < raw.size(); ++i) ++pairs[raw[i - 1] * kAlphabet + raw[i]];
  return codes::joint_measures(codes::Distribution(pairs), kAlphabet).mutual_information;
}

Analysis analysis_of(const Arguments& arguments) {
  const auto limit = static_cast<std::size_t>(arguments.integer("limit", 1, UINT32_MAX, kDefaultLimit));
  Input input(arguments.text("FILE"));
  const Bytes raw = input.read_all(limit);
  Analysis analysis;
  analysis.name = input.name();
  analysis.size = raw.size();
  analysis.whole = raw.size() < limit || input.read_all(1).empty();
  analysis.media = recognise_raw_media(input.path(), raw);
  for (const std::string& coder : choice_names("coder")) {
    analysis.trials.push_back(try_coder(coder, raw, arguments));
  }
  for (std::size_t order = 0; order < analysis.entropy.size(); ++order) {
    analysis.entropy[order] = codes::entropy_of_order(raw, order);
  }
  analysis.mutual_information = mutual_information_of_neighbours(raw);
  return analysis;
}

void print_analysis_json(const Analysis& analysis) {
  Json entropy;
  for (const double bits : analysis.entropy) entropy.add(bits);
  Json trials;
  for (const Trial& trial : analysis.trials) {
    Json row;
    row.set("coder", trial.coder).set("size", trial.size);
    row.set("bits_per_symbol", analysis.size > 0 ? Json(analysis.bits_a_symbol(trial)) : Json());
    row.set("efficiency", analysis.size > 0 ? Json(analysis.efficiency(trial)) : Json());
    trials.add(row.set("encode_speed", trial.encode_speed).set("decode_speed", trial.decode_speed));
  }
  Json report;
  report.set("size", analysis.size).set("whole", analysis.whole).set("entropy", entropy);
  report.set("mutual_information", analysis.mutual_information).set("coders", trials);
  report.set("smallest", analysis.smallest().coder).set("recommended", analysis.recommended().coder);
  if (const auto& media = analysis.media) {
    report.set("media", Json().set("format", media->description).set("command", media->command));
  }
  report.print();
}

void print_advice(const Analysis& analysis) {
  const Trial& preset = analysis.trials[0];
  const Trial& best = analysis.recommended();
  if (&best != &preset) {
    std::printf("Use --coder %s for size: it is %.0f%% smaller than the default, auto, which is for speed.\n",
                best.coder.c_str(), 100 * analysis.saving(best));
  } else if (analysis.smallest().size >= analysis.size) {
    std::printf("Use the default, --coder auto, which stores this: no coder makes it smaller.\n");
  } else {
    std::printf("Use the default, --coder auto: no other is more than 5%% smaller.\n");
  }
  std::printf("Use --coder tunstall where damage is expected.\n");
  if (analysis.media) std::printf("%s\n", analysis.media->advice().c_str());
}

void print_analysis(const Analysis& analysis) {
  std::printf("%s: %s%zu bytes%s\n\n", analysis.name.c_str(), analysis.whole ? "" : "the first ",
              analysis.size, analysis.whole ? "" : "; raise --limit for more");
  for (std::size_t order = 0; order < analysis.entropy.size(); ++order) {
    std::printf("entropy at order %zu   %.4f bits a byte\n", order, analysis.entropy[order]);
  }
  std::printf("mutual information   %.4f bits between neighbours\n\n", analysis.mutual_information);
  if (analysis.size > 0) {
    std::printf("%-23s %10s %12s %11s %12s %12s\n", "coder", "bytes", "bits a byte", "efficiency",
                "encode MB/s", "decode MB/s");
    for (const Trial& trial : analysis.trials) {
      std::printf("%-23s %10zu %12.4f %10.1f%% %12.0f %12.0f\n", trial.coder.c_str(), trial.size,
                  analysis.bits_a_symbol(trial), 100 * analysis.efficiency(trial), trial.encode_speed,
                  trial.decode_speed);
    }
    std::printf("\n");
  }
  print_advice(analysis);
}

int analyze(const Arguments& arguments) {
  (arguments.has("json") ? print_analysis_json : print_analysis)(analysis_of(arguments));
  return kSuccess;
}

}  // namespace

Command analyze_command() {
  return {"analyze",
          "Measure a file's entropy, try every coder on it, and say which to use",
          {
              {"FILE", "", "Any file; - is the standard input", Parameter::Count::required},
              {"--json", "", "Report in JSON"},
              {"--limit", "BYTES", "Read no more than this; 16777216 by default"},
              {"--order", "N", "The group size or context length of the coders that have one"},
              {"--protection", "NAME", "check or repair for every coder, in place of each one's default"},
          },
          analyze};
}

}  // namespace hutugo::cli
