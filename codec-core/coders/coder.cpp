#include "coders/coder.hpp"

#include "coders/golomb.hpp"
#include "coders/huffman.hpp"
#include "coders/tunstall.hpp"

namespace hutugo {
namespace {

constexpr Coder kCoders[] = {
    {kHuffmanCoder, "huffman", "Huffman: an optimal code for each block", encode_huffman, decode_huffman},
    {kTunstallCoder, "tunstall", "Tunstall: fixed-length codewords, which decode around lost data",
     encode_tunstall, decode_tunstall},
    {kGolombCoder, "golomb", "Golomb: no table, for residuals", encode_golomb, decode_golomb},
};

}  // namespace

std::span<const Coder> coders() { return kCoders; }

const Coder* find_coder(std::uint8_t number) {
  for (const Coder& coder : kCoders) {
    if (coder.number == number) return &coder;
  }
  return nullptr;
}

}  // namespace hutugo
