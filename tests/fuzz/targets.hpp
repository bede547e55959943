#pragma once

// What libFuzzer and the seeded run share. An input is a .htg file.

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "codec-core/codec/recording.hpp"

namespace hutugo::test {

/// Each throws std::logic_error if the library breaks a promise. Other faults are the sanitizers' to find.
/// The parser's gives the input to the probe, the finder, both readers, the writer and the calls that
/// rewrite packets.
void fuzz_parser(std::span<const std::uint8_t> input);
void fuzz_decoder(std::span<const std::uint8_t> input);

/// Small files from the encoder, for "parser", "video", "audio", "bytes" or "classic". "rtp" gets noise, and
/// "repair" needs none.
std::vector<Bytes> fuzz_seeds(std::string_view target);

/// Lets `change` alter one packet's header, or the head or body of one of its slices, and puts the packet
/// together again with right sizes and checksums; and sometimes with holes. Returns false if no packet opens.
bool mutate_inside(Bytes& file, Random& random, const std::function<void(Bytes&)>& change);

}  // namespace hutugo::test
