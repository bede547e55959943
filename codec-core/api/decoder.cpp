// The C API: HutugoDecoder.

#include "codec/decoder.hpp"

#include "api/boundary.hpp"

using namespace hutugo::api;

struct HutugoDecoder : hutugo::Decoder {};

HutugoStatus hutugo_decoder_new(HutugoDecoder** decoder) { return create(decoder, "decoder"); }
void hutugo_decoder_free(HutugoDecoder* decoder) { delete decoder; }

HutugoStatus hutugo_decoder_set(HutugoDecoder* decoder, const char* option, const char* value) {
  return guarded([&] { given(decoder, "decoder")->set(given(option, "option"), given(value, "value")); });
}

void hutugo_decoder_use_pool(HutugoDecoder* decoder, HutugoRunJobs run, void* pool, size_t threads) {
  if (decoder != nullptr) decoder->workers().use_pool(run, pool, threads);
}

HutugoStatus hutugo_decoder_open(HutugoDecoder* decoder, const uint8_t* packet, size_t size,
                                 HutugoInfo* info) {
  return guarded([&] {
    sized(info, "info");
    copy_out(given(decoder, "decoder")->open(bytes_of(packet, size)), info);
  });
}

HutugoStatus hutugo_decoder_open_missing(HutugoDecoder* decoder, HutugoInfo* info) {
  return guarded([&] {
    sized(info, "info");
    const auto guess = given(decoder, "decoder")->open_missing();
    if (guess) copy_out(*guess, info);
    return guess ? HUTUGO_OK : HUTUGO_END;
  });
}

HutugoStatus hutugo_decoder_send(HutugoDecoder* decoder, const uint8_t* packet, size_t size,
                                 const HutugoInfo* timing, HutugoGap* gap) {
  return guarded([&] {
    if (gap != nullptr) sized(gap, "gap");
    const HutugoInfo times = timing != nullptr ? copy_in(timing, "timing") : HutugoInfo{};
    const HutugoGap found =
        given(decoder, "decoder")->send(bytes_of(packet, size), timing != nullptr ? &times : nullptr);
    if (gap != nullptr) copy_out(found, gap);
  });
}

HutugoStatus hutugo_decoder_next(HutugoDecoder* decoder, HutugoInfo* info) {
  return guarded([&] {
    sized(info, "info");
    const auto output = given(decoder, "decoder")->next();
    if (output) copy_out(*output, info);
    return output ? HUTUGO_OK : HUTUGO_NEED_MORE;
  });
}

HutugoStatus hutugo_decoder_check(HutugoDecoder* decoder) {
  return guarded([&] {
    const auto problem = given(decoder, "decoder")->check();
    return problem ? report(problem->status(), problem->what()) : HUTUGO_OK;
  });
}

HutugoStatus hutugo_decode(HutugoDecoder* decoder, const HutugoData* data) {
  return guarded([&] {
    const HutugoData raw = copy_in(data, "data");
    hutugo::Reference reference = hutugo::take_reference(raw);
    refuse_later_fields(data, "data");
    const auto problem = given(decoder, "decoder")->decode(raw, std::move(reference));
    return problem ? report(HUTUGO_CONCEALED, problem->what()) : HUTUGO_OK;
  });
}

HutugoStatus hutugo_decoder_finish(HutugoDecoder* decoder) {
  return guarded([&] { given(decoder, "decoder")->finish(); });
}

void hutugo_decoder_reset(HutugoDecoder* decoder) {
  if (decoder != nullptr) decoder->reset();
}

void hutugo_decoder_stats(const HutugoDecoder* decoder, HutugoStats* stats) {
  if (decoder != nullptr && stats != nullptr) copy_out(decoder->stats(), stats);
}

const char* hutugo_decoder_blocks(const HutugoDecoder* decoder, size_t index, uint64_t* blocks,
                                  uint64_t* symbols) {
  if (decoder == nullptr || index >= hutugo::coders().size() + 2) return nullptr;
  const hutugo::BlockCounts counts = decoder->block_counts();
  const hutugo::Coder* coder = index >= 2 ? &hutugo::coders()[index - 2] : nullptr;
  const auto count = coder != nullptr ? counts.coded[coder->number]
                     : index == 0     ? counts.stored
                                      : counts.constant;
  if (blocks != nullptr) *blocks = count.blocks;
  if (symbols != nullptr) *symbols = count.symbols;
  return coder != nullptr ? coder->name : index == 0 ? "stored" : "constant";
}
