// Built-in codes, of which a block names the one that suits it best. They are part of the format.

#include <hutugo/codes/golomb.hpp>

#include <array>
#include <string_view>

#include "coders/classic/classic.hpp"
#include "coders/classic/prefix_code.hpp"

namespace hutugo::classic {
namespace {

/// Entry n lists the bytes whose codewords have n bits. Every other byte has kUnlistedLength.
using TextCode = std::array<std::string_view, 14>;
constexpr unsigned kUnlistedLength = 14;

constexpr std::array<TextCode, 3> kTextCodes{{
    // English prose, with UTF-8's curly quotes and dash.
    {"", "", "", " e", "ainot", "dhlrs", "\n.bcfgmpuwy", ",v", "\r\"'=ITk", "\t-:ACELNOSWx\x80\xE2",
     "()01?BDFGHMPRUYjq", "!*/2345;>V_z|\x94\x99\x9C\x9D", "$+6789<JKQX[]`~", "#%&@Z\\^{}"},
    // Source code and markup.
    {"", "", " ", "", "e", "\nailnorst", "\"_cdfhmpu", "()*,./:;<=>bgxy{", "\t\r#'-0ACEILNOPRST[]kvw}",
     "$123DFGMU\\", "46BHVWXZjqz", "!%&+589@KY", "7?JQ^`|", "~"},
    // Tables of numbers.
    {"", "", "", ",", ".0123456789", "\n ", "\t-", "\r\":;", "+/Ee"},
}};

/// The codes for residuals have the lengths of these Golomb codes, cut off so that no codeword is very long.
constexpr std::array<unsigned, 11> kGolombParameters{1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48};
constexpr unsigned kMostQuotient = 12;
constexpr unsigned kCutOffLength = kMostQuotient + 8;

using FixedCode = std::array<Entry, 256>;

class FixedCodes {
 public:
  FixedCodes() {
    for (const TextCode& text : kTextCodes) {
      add([&](unsigned symbol) {
        unsigned length = 0;
        while (length < kUnlistedLength &&
               text[length].find(static_cast<char>(symbol)) == std::string_view::npos) {
          ++length;
        }
        return length;
      });
    }
    for (const unsigned m : kGolombParameters)
      add([&](unsigned symbol) { return residual_length(symbol, m); });
    // These are for signed differences modulo 256, which are ranked in the order 0, -1, 1, -2 and so on.
    for (const unsigned m : kGolombParameters) {
      add([&](unsigned symbol) { return residual_length(symbol < 128 ? 2 * symbol : 511 - 2 * symbol, m); });
    }
  }

  std::vector<FixedCode> list;
  DecodeTables tables;

 private:
  static unsigned residual_length(unsigned rank, unsigned m) {
    return rank / m < kMostQuotient ? static_cast<unsigned>(codes::golomb_length(rank, m)) : kCutOffLength;
  }

  template <class Length>
  void add(Length length_of) {
    FixedCode& code = list.emplace_back();
    for (unsigned symbol = 0; symbol < code.size(); ++symbol) code[symbol] = {symbol, 0, length_of(symbol)};
    assign_codewords(code);
    tables.add(code);
  }
};

const FixedCodes& fixed_codes() {
  static const FixedCodes kCodes;
  return kCodes;
}

}  // namespace

void encode_fixed_huffman(const Block& block, BlockWriter& writer) {
  const std::vector<FixedCode>& list = fixed_codes().list;
  std::size_t best = 0;
  std::uint32_t least = UINT32_MAX;
  for (std::size_t index = 0; index < list.size(); ++index) {
    std::uint32_t bits = 0;
    for (unsigned symbol = 0; symbol < block.histogram.alphabet; ++symbol) {
      bits += block.histogram.counts[symbol] * list[index][symbol].length;
    }
    if (bits >= least) continue;
    least = bits;
    best = index;
  }
  writer.body.put_byte(best);
  const FixedCode& code = list[best];
  BitWriter out(writer.body);
  for (const std::uint8_t symbol : block.symbols) code[symbol].put(out);
  out.finish();
}

void decode_fixed_huffman(BlockReader& reader, Symbols symbols, Symbols /*lost*/) {
  const DecodeTables& tables = fixed_codes().tables;
  const std::size_t index = reader.body.get_byte();
  if (index >= tables.codes()) {
    throw Error(HUTUGO_ERROR_UNSUPPORTED,
                "fixed-huffman's table " + std::to_string(index) + " is unknown; a newer Hutugo may have it");
  }
  BitReader in(reader.body);
  for (std::uint8_t& symbol : symbols) symbol = static_cast<std::uint8_t>(tables.get(index, in));
  in.finish();
}

}  // namespace hutugo::classic
