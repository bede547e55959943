#include <hutugo/codes/measures.hpp>

#include <algorithm>
#include <array>
#include <cstdio>
#include <ctime>
#include <limits>

#include "coders/coder.hpp"
#include "command.hpp"
#include "conversion.hpp"
#include "json.hpp"

namespace hutugo::cli {
namespace {

using Bytes = std::vector<std::uint8_t>;

/// The slowest coders take seconds over this much.
constexpr std::int64_t kDefaultLimit = std::int64_t{16} << 20;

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
  /// The first is `auto`.
  std::vector<Trial> trials;

  [[nodiscard]] double bits_a_symbol(const Trial& trial) const {
    return 8 * static_cast<double>(trial.size) / static_cast<double>(size);
  }
  [[nodiscard]] double efficiency(const Trial& trial) const { return entropy[0] / bits_a_symbol(trial); }

  [[nodiscard]] const Trial& smallest() const {
    return *std::min_element(trials.begin(), trials.end(),
                             [](const Trial& a, const Trial& b) { return a.size < b.size; });
  }
  /// The default has vector kernels, so another must be clearly smaller to be worth its time. Going by size
  /// alone also keeps the advice the same from run to run.
  [[nodiscard]] const Trial& recommended() const {
    return 20 * smallest().size < 19 * trials[0].size ? smallest() : trials[0];
  }
};

void check_status(HutugoStatus status) {
  if (status == HUTUGO_ERROR_ARGUMENT) throw UsageError(hutugo_last_error());
  if (status != HUTUGO_OK) throw std::runtime_error(hutugo_last_error());
}

/// The speed of the quickest run, out of as many as fit in a moment.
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

HutugoData data_at(std::uint8_t* const& plane) {
  HutugoData data;
  HUTUGO_INIT(&data);
  data.planes = &plane;
  return data;
}

/// Makes the packets that `hutugo compress` would.
void encode_packets(HutugoEncoder* encoder, Bytes& raw, std::vector<Bytes>& packets) {
  hutugo_encoder_reset(encoder);
  packets.resize(raw.size() / kPacketInput + 1);
  HutugoInfo info;
  HUTUGO_INIT(&info);
  info.kind = HUTUGO_BYTES;
  for (std::size_t i = 0; i < packets.size(); ++i) {
    std::uint8_t* const plane = raw.data() + i * kPacketInput;
    const HutugoData data = data_at(plane);
    info.size = std::min(kPacketInput, raw.size() - i * kPacketInput);
    if (i + 1 == packets.size()) info.flags = HUTUGO_PACKET_END;
    std::size_t size = 0;
    check_status(hutugo_encode(encoder, &info, &data, &size));
    packets[i].resize(size);
    check_status(hutugo_encoder_write(encoder, packets[i].data(), size, nullptr));
  }
}

void decode_packets(HutugoDecoder* decoder, const std::vector<Bytes>& packets, Bytes& raw) {
  hutugo_decoder_reset(decoder);
  HutugoInfo info;
  HUTUGO_INIT(&info);
  for (std::size_t i = 0; i < packets.size(); ++i) {
    std::uint8_t* const plane = raw.data() + i * kPacketInput;
    const HutugoData data = data_at(plane);
    check_status(hutugo_decoder_open(decoder, packets[i].data(), packets[i].size(), &info));
    check_status(hutugo_decode(decoder, &data));
  }
}

Trial try_coder(const char* name, bool has_order, Bytes& raw, const Arguments& given) {
  Arguments options;
  options.add("coder", name);
  options.add("threads", "1");
  if (given.has("protection")) options.add("protection", given.text("protection"));
  if (given.has("order") && has_order) options.add("order", given.text("order"));
  const EncoderHandle encoder = make_encoder(HUTUGO_BYTES, options);
  const DecoderHandle decoder = make_decoder(options);

  Trial trial{name};
  std::vector<Bytes> packets;
  Bytes decoded(raw.size());
  trial.encode_speed = speed_of(raw.size(), [&] { encode_packets(encoder.get(), raw, packets); });
  trial.decode_speed = speed_of(raw.size(), [&] { decode_packets(decoder.get(), packets, decoded); });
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
  Bytes raw = input.read_all(limit);
  Analysis analysis;
  analysis.name = input.name();
  analysis.size = raw.size();
  analysis.whole = raw.size() < limit || input.read_all(1).empty();
  analysis.trials.push_back(try_coder("auto", false, raw, arguments));
  for (const Coder& coder : coders())
    analysis.trials.push_back(try_coder(coder.name, coder.most_order > 0, raw, arguments));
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
  report.set("smallest", analysis.smallest().coder).set("recommended", analysis.recommended().coder).print();
}

void print_advice(const Analysis& analysis) {
  const Trial& preset = analysis.trials[0];
  const Trial& best = analysis.recommended();
  if (&best != &preset) {
    std::printf("Use --coder %s for size: it is %.0f%% smaller than the default, auto, which is for speed.\n",
                best.coder.c_str(),
                100 - 100 * static_cast<double>(best.size) / static_cast<double>(preset.size));
  } else if (analysis.smallest().size >= analysis.size) {
    std::printf("Use the default, --coder auto, which stores this: no coder makes it smaller.\n");
  } else {
    std::printf("Use the default, --coder auto: no other is more than 5%% smaller.\n");
  }
  std::printf("Use --coder tunstall where damage is expected.\n");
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
