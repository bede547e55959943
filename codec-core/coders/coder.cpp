#include "coders/coder.hpp"

#include "coders/classic/classic.hpp"
#include "coders/golomb.hpp"
#include "coders/huffman.hpp"
#include "coders/tunstall.hpp"

namespace hutugo {
namespace {

constexpr CoderTraits kClassic = {.needs_long_blocks = true, .takes_symbols_as_given = true};

constexpr Coder kCoders[] = {
    {kHuffmanCoder, "huffman", "Huffman: an optimal code for each block", encode_huffman, decode_huffman,
     CoderTraits{.fits_any_histogram = true}},
    {kTunstallCoder, "tunstall", "Tunstall: fixed-length codewords, which decode around lost data",
     encode_tunstall, decode_tunstall, CoderTraits{.decodes_around_holes = true, .takes_estimates = true}},
    {kGolombCoder, "golomb", "Golomb: no table, for residuals", encode_golomb, decode_golomb,
     CoderTraits{.takes_estimates = true}},
    {4, "shannon", "Shannon: lengths rounded up from the probabilities", classic::encode_shannon,
     classic::decode_shannon, kClassic},
    {5, "fano", "Fano: a code made by halving the symbols", classic::encode_fano, classic::decode_fano,
     kClassic},
    {6, "adaptive-huffman", "Adaptive Huffman: one pass, and no table", classic::encode_adaptive_huffman,
     classic::decode_adaptive_huffman, kClassic},
    {7, "fixed-huffman", "Huffman with built-in tables, for short blocks", classic::encode_fixed_huffman,
     classic::decode_fixed_huffman, kClassic},
    {8, "rle-huffman", "Huffman over symbols and runs", classic::encode_rle_huffman,
     classic::decode_rle_huffman, kClassic},
    {9, "extended-huffman", "Huffman over groups of `order` symbols, 2 by default",
     classic::encode_extended_huffman, classic::decode_extended_huffman, kClassic, 1, classic::kMostOrder},
    {10, "markov-huffman", "Huffman for each context of `order` symbols, 1 by default",
     classic::encode_markov_huffman, classic::decode_markov_huffman, kClassic, 0, classic::kMostOrder},
    {11, "markov-adaptive-huffman", "Adaptive Huffman for each context of `order` symbols, 1 by default",
     classic::encode_markov_adaptive_huffman, classic::decode_markov_adaptive_huffman, kClassic, 0,
     classic::kMostOrder},
};

}  // namespace

std::span<const Coder> coders() { return kCoders; }

const Coder* find_coder(std::uint8_t number) {
  for (const Coder& coder : kCoders) {
    if (coder.number == number) return &coder;
  }
  return nullptr;
}

CoderTraits traits_of(std::uint8_t number) {
  // `auto` may choose Huffman's code for any block, so it can do what that can, and no more.
  const Coder* coder = find_coder(number == kAutoCoder ? kHuffmanCoder : number);
  return coder != nullptr ? coder->traits : CoderTraits{};
}

}  // namespace hutugo
