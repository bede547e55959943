#include <algorithm>
#include <random>

#include "coders/block.hpp"
#include "coders/huffman.hpp"
#include "coders/kernels/histogram.hpp"
#include "coders/kernels/symbols.hpp"
#include "levels.hpp"
#include "models/video/kernels/contexts.hpp"
#include "models/video/kernels/fitted.hpp"
#include "models/video/kernels/skewed_transpose.hpp"

namespace hutugo {
namespace {

/// One band of a 1080p picture's luma, with residuals of about three bits, and room for any kernel's results.
struct Workbench {
  static constexpr video::Band kBand = {1920, 64, 2};
  static constexpr std::size_t kSize = kBand.width * kBand.rows;
  static constexpr video::Classes kClasses = {8, {0, 50, 60, 70, 80, 90, 100, 120}, 0};

  Scratch scratch;
  Scratch::Scope scope{scratch};
  std::uint8_t* symbols = room();
  std::uint8_t* bitmap = room();
  std::uint8_t* wave = room();
  std::uint8_t* out = room();

  std::uint8_t* room() {
    std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same work in every run
    std::geometric_distribution<int> residual(0.3);
    const std::span<std::uint8_t> bytes = scope.take(kBand.wave_size());
    std::generate(bytes.begin(), bytes.end(), [&] { return residual(random); });
    return bytes.data();
  }
};

template <class Work>
void repeat(benchmark::State& state, Work work) {
  while (state.KeepRunning()) {
    work();
    benchmark::ClobberMemory();
  }
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(Workbench::kSize));
}

template <class Kernels>
void add_kernel(const char* name, void (*call)(const Kernels&, Workbench&)) {
  at_each_level(name, [call](benchmark::State& state) {
    Workbench bench;
    simd::kernels<coding::SymbolKernels>().partition(bench.symbols, Workbench::kSize, 2, bench.bitmap,
                                                     nullptr, nullptr);
    repeat(state, [&] { call(simd::kernels<Kernels>(), bench); });
  });
}

void code_block(benchmark::State& state, std::uint8_t coder, bool encoding) {
  const Workbench bench;
  BlockWriter writer;
  BlockReader reader;
  writer.settings.coder = coder;
  const auto encode = [&] {
    writer.head.clear();
    writer.body.clear();
    writer.put(std::span<const std::uint8_t>(bench.symbols, Workbench::kSize));
  };
  encode();
  repeat(state, [&] {
    if (encoding) return encode();
    reader.open({writer.head.bytes(), writer.body.bytes(), {}});
    reader.get(std::span(bench.out, Workbench::kSize));
  });
}

void make_code(benchmark::State& state, HuffmanCode::Shape shape) {
  const Workbench bench;
  const Histogram histogram = histogram_of({bench.symbols, Workbench::kSize});
  while (state.KeepRunning()) benchmark::DoNotOptimize(HuffmanCode(histogram, shape).cost());
}

const bool kCoding = [] {
  using W = Workbench;
  using Symbols = coding::SymbolKernels;
  add_kernel<coding::HistogramKernels>("count", [](auto& k, W& w) {
    k.count(w.symbols, W::kSize, 256, reinterpret_cast<std::uint32_t*>(w.out));
  });
  add_kernel<Symbols>("translate",
                      [](auto& k, W& w) { k.translate(w.symbols, W::kSize, w.wave, 256, w.out); });
  add_kernel<Symbols>("partition",
                      [](auto& k, W& w) { k.partition(w.symbols, W::kSize, 2, w.bitmap, w.wave, w.out); });
  add_kernel<Symbols>("find_escapes",
                      [](auto& k, W& w) { k.find_escapes(w.symbols, W::kSize, 10, w.bitmap, w.out); });
  add_kernel<Symbols>("expand", [](auto& k, W& w) {
    k.merge(w.bitmap, W::kSize, {nullptr, 0}, {w.wave, 0}, w.out);
  });
  add_kernel<Symbols>("merge", [](auto& k, W& w) {
    k.merge(w.bitmap, W::kSize, {w.symbols, 0}, {w.wave, 0}, w.out);
  });
  add_kernel<Symbols>("pack", [](auto& k, W& w) { k.pack(w.symbols, W::kSize, 3, 0, w.out); });
  add_kernel<Symbols>("unpack", [](auto& k, W& w) { k.unpack(w.symbols, W::kSize, 3, w.wave, w.out); });

  at_each_level("tables/optimal", make_code, HuffmanCode::Shape::optimal);
  at_each_level("tables/flat", make_code, HuffmanCode::Shape::flat);

  using Transposes = video::TransposeKernels<std::uint8_t>;
  using Waves = video::PredictorKernels<std::uint8_t>;
  add_kernel<Transposes>("gather",
                         [](auto& k, W& w) { k.gather(w.symbols, W::kBand.width, W::kBand, w.wave); });
  add_kernel<Transposes>("scatter",
                         [](auto& k, W& w) { k.scatter(w.wave, W::kBand, w.out, W::kBand.width); });
  add_kernel<Waves>("median/predict",
                    [](auto& k, W& w) { k.predict(w.wave, W::kBand, video::Predictor::median, 0, w.out); });
  add_kernel<Waves>("median/reconstruct", [](auto& k, W& w) {
    k.reconstruct(w.symbols, W::kBand, video::Predictor::median, 0, w.wave);
  });

  using Fitted = video::FittedKernels<std::uint8_t>;
  add_kernel<Fitted>("fitted/predict",
                     [](auto& k, W& w) { k.predict(w.wave, W::kBand, {}, w.symbols, 0, w.out); });
  add_kernel<Fitted>("fitted/reconstruct",
                     [](auto& k, W& w) { k.reconstruct(w.symbols, W::kBand, {}, w.symbols, 0, w.wave, {}); });

  using Contexts = video::ContextKernels<std::uint8_t>;
  add_kernel<Contexts>("classes/measure",
                       [](auto& k, W& w) { k.measure(w.symbols, nullptr, W::kBand, 0, w.out); });
  add_kernel<Contexts>("classes/split", [](auto& k, W& w) {
    k.split(w.wave, w.symbols, W::kSize, 3, {w.out, nullptr}, {w.bitmap, nullptr});
  });
  add_kernel<Contexts>("classes/interleave", [](auto& k, W& w) {
    std::array<const std::uint8_t*, video::kMostClasses> next{};
    next.fill(w.symbols);
    k.interleave(next.data(), W::kClasses, nullptr, W::kBand, w.out);
  });

  for (const std::uint8_t coder : {kHuffmanCoder, kTunstallCoder, kGolombCoder}) {
    at_each_level(std::string(find_coder(coder)->name) + "/encode", code_block, coder, true);
    at_each_level(std::string(find_coder(coder)->name) + "/decode", code_block, coder, false);
  }
  return true;
}();

}  // namespace
}  // namespace hutugo
