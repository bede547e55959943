#include <hutugo/codes/codebook.hpp>
#include <hutugo/codes/huffman_lengths.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <string>

#include "codes/digits.hpp"

namespace hutugo::codes {
namespace {

constexpr unsigned kWidthBits = 4;

unsigned width_of(std::size_t value) { return static_cast<unsigned>(std::bit_width(value)); }

Symbol get_symbol(DigitReader& in, std::size_t alphabet) {
  const std::uint64_t symbol = in.get(fixed_length(alphabet));
  if (symbol >= alphabet) throw DecodeError("a codebook names a symbol outside the alphabet");
  return static_cast<Symbol>(symbol);
}

unsigned checked_length(std::uint64_t length) {
  if (length > kMaxCodewordLength) throw DecodeError("a codebook has a codeword above the limit on length");
  return static_cast<unsigned>(length);
}

bool has_repeats(std::vector<Symbol> symbols) {
  std::sort(symbols.begin(), symbols.end());
  return std::adjacent_find(symbols.begin(), symbols.end()) != symbols.end();
}

Code from_lengths(std::span<const unsigned> lengths, unsigned arity) {
  if (std::all_of(lengths.begin(), lengths.end(), [](unsigned length) { return length == 0; })) {
    throw DecodeError("a codebook has no codewords");
  }
  try {
    return canonical_code(lengths, arity);
  } catch (const std::invalid_argument& error) {
    throw DecodeError(error.what());
  }
}

void write_tree(const Code& code, const CodeTree& tree, DigitWriter& out) {
  std::vector<CodeTree::Node> leaves;
  for (std::vector<CodeTree::Node> pending{tree.root()}; !pending.empty();) {
    const CodeTree::Node node = pending.back();
    pending.pop_back();
    out.put(tree.is_inner(node) ? 1 : 0, 1);
    if (tree.is_inner(node)) {
      for (Digit digit = code.arity; digit-- > 0;) pending.push_back(tree.child(node, digit));
    } else {
      leaves.push_back(node);
    }
  }
  for (const CodeTree::Node& leaf : leaves) {
    out.put((leaf.symbols.empty() ? tree.root() : leaf).symbols[0], fixed_length(code.codewords.size()));
  }
  if (leaves.size() == tree.root().symbols.size()) return;
  for (const CodeTree::Node& leaf : leaves) out.put(leaf.symbols.size(), 1);
}

/// Reads a tree's shape, and calls `visit` with the path to each leaf.
template <class Visit>
void walk_shape(DigitReader& in, unsigned arity, Visit visit) {
  Digits path;
  do {
    while (in.get(1) == 1) {
      path.push_back(0);
      checked_length(path.size());
    }
    if (path.empty()) throw DecodeError("a codebook's tree has no branches");
    visit(path);
    while (!path.empty() && ++path.back() == arity) path.pop_back();
  } while (!path.empty());
}

Code read_tree(DigitReader& in, std::size_t alphabet, unsigned arity) {
  DigitReader shape = in;
  std::vector<Symbol> leaves;
  walk_shape(in, arity, [&](const Digits&) { leaves.push_back(0); });
  for (Symbol& symbol : leaves) symbol = get_symbol(in, alphabet);
  const bool some_unused = has_repeats(leaves);

  Code code{arity, std::vector<Digits>(alphabet)};
  auto leaf = leaves.begin();
  walk_shape(shape, arity, [&](const Digits& path) {
    Digits& codeword = code.codewords[*leaf++];
    if (some_unused && in.get(1) == 0) return;
    if (!codeword.empty()) throw DecodeError("a codebook gives a symbol two codewords");
    codeword = path;
  });
  if (code_order(code).empty()) throw DecodeError("a codebook has no codewords");
  return code;
}

void write_lengths(const Code& code, const CodeTree& /*tree*/, DigitWriter& out) {
  const std::vector<unsigned> lengths = codeword_lengths(code);
  const unsigned width = width_of(*std::max_element(lengths.begin(), lengths.end()));
  out.put(width, kWidthBits);
  for (const unsigned length : lengths) out.put(length, width);
}

Code read_lengths(DigitReader& in, std::size_t alphabet, unsigned arity) {
  const auto width = static_cast<unsigned>(in.get(kWidthBits));
  std::vector<unsigned> lengths(alphabet);
  for (unsigned& length : lengths) length = checked_length(in.get(width));
  return from_lengths(lengths, arity);
}

void write_counts(const Code& code, const CodeTree& /*tree*/, DigitWriter& out) {
  const std::vector<unsigned> lengths = codeword_lengths(code);
  const std::vector<Symbol> order = canonical_order(lengths, CanonicalOrder::longest_first);
  const unsigned longest = lengths[order[0]];
  std::vector<std::size_t> counts(longest);
  for (const Symbol symbol : order) ++counts[longest - lengths[symbol]];
  out.put(width_of(longest), kWidthBits);
  out.put(longest, width_of(longest));
  for (const std::size_t count : counts) out.put(count, width_of(lengths.size()));
  for (const Symbol symbol : order) out.put(symbol, fixed_length(lengths.size()));
}

Code read_counts(DigitReader& in, std::size_t alphabet, unsigned arity) {
  unsigned length = checked_length(in.get(static_cast<unsigned>(in.get(kWidthBits))));
  std::vector<std::uint64_t> counts(length);
  for (std::uint64_t& count : counts) count = in.get(width_of(alphabet));
  std::vector<unsigned> lengths(alphabet);
  for (const std::uint64_t count : counts) {
    for (std::uint64_t i = 0; i < count; ++i) {
      const Symbol symbol = get_symbol(in, alphabet);
      if (lengths[symbol] != 0) throw DecodeError("a codebook gives a symbol two codewords");
      lengths[symbol] = length;
    }
    --length;
  }
  return from_lengths(lengths, arity);
}

struct Form {
  void (*write)(const Code& code, const CodeTree& tree, DigitWriter& out);
  Code (*read)(DigitReader& in, std::size_t alphabet, unsigned arity);
};

/// The entries are in the order of CodebookForm.
constexpr std::array<Form, 3> kForms{{
    {write_tree, read_tree},
    {write_lengths, read_lengths},
    {write_counts, read_counts},
}};

}  // namespace

Digits write_codebook(const Code& code, CodebookForm form) {
  for (const Digits& codeword : code.codewords) check_codeword_length(codeword.size());
  Digits digits;
  DigitWriter out(digits);
  kForms.at(static_cast<std::size_t>(form)).write(code, CodeTree(code), out);
  return digits;
}

Code read_codebook(DigitReader& digits, CodebookForm form, std::size_t alphabet, unsigned arity) {
  check_arity(arity);
  return kForms.at(static_cast<std::size_t>(form)).read(digits, alphabet, arity);
}

}  // namespace hutugo::codes
