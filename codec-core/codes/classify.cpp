#include <hutugo/codes/measures.hpp>

#include <algorithm>
#include <set>
#include <string>
#include <string_view>
#include <unordered_set>

#include "codes/digits.hpp"

namespace hutugo::codes {
namespace {

using Suffix = std::u32string_view;

/// Sardinas and Patterson's test, for sorted, different codewords. When two parsings of the same digits are
/// under way, one is ahead by a dangling suffix. They can end together only if such a suffix is a codeword.
bool is_uniquely_decodable(const std::vector<std::u32string>& codewords) {
  std::unordered_set<Suffix> seen;
  std::vector<Suffix> pending;
  const auto dangle = [&](Suffix suffix) {
    if (seen.insert(suffix).second) pending.push_back(suffix);
  };
  const auto overtake = [&](Suffix lead) {
    auto longer = std::upper_bound(codewords.begin(), codewords.end(), lead);
    for (; longer != codewords.end() && longer->starts_with(lead); ++longer) {
      dangle(Suffix(*longer).substr(lead.size()));
    }
  };
  std::set<std::size_t> lengths;
  for (const std::u32string& codeword : codewords) {
    overtake(codeword);
    lengths.insert(codeword.size());
  }
  while (!pending.empty()) {
    const Suffix lead = pending.back();
    pending.pop_back();
    overtake(lead);
    for (const std::size_t length : lengths) {
      if (length > lead.size()) break;
      if (!std::binary_search(codewords.begin(), codewords.end(), lead.substr(0, length))) continue;
      if (length == lead.size()) return false;
      dangle(lead.substr(length));
    }
  }
  return true;
}

}  // namespace

CodeClass classify(const Code& code) {
  const std::vector<Symbol> order = code_order(code);
  if (is_prefix_free(code, order)) return CodeClass::prefix;
  std::vector<std::u32string> codewords;
  codewords.reserve(order.size());
  for (const Symbol symbol : order) {
    codewords.emplace_back(code.codewords[symbol].begin(), code.codewords[symbol].end());
  }
  if (std::adjacent_find(codewords.begin(), codewords.end()) != codewords.end()) return CodeClass::singular;
  return is_uniquely_decodable(codewords) ? CodeClass::uniquely_decodable : CodeClass::non_singular;
}

}  // namespace hutugo::codes
