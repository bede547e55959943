#include "spelling.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace hutugo::cli {
namespace {

/// A name is close if no more than one of this many letters is wrong. Any more, and unrelated words match.
constexpr std::size_t kLettersForEachSlip = 3;

/// An abbreviation shorter than this says too little about which name was meant.
constexpr std::size_t kShortestAbbreviation = 3;

/// The optimal string alignment distance: how many letters must be inserted, deleted, replaced, or swapped
/// with a neighbour. distance[i][j] is between the first i letters of `a` and the first j of `b`.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> distance(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        distance[i][j] = i + j;
        continue;
      }
      const std::size_t replaced = distance[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      distance[i][j] = std::min({replaced, distance[i - 1][j] + 1, distance[i][j - 1] + 1});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) distance[i][j] = std::min(distance[i][j], distance[i - 2][j - 2] + 1);
    }
  }
  return distance[a.size()][b.size()];
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lowered(text);
  for (char& letter : lowered) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return lowered;
}

std::optional<std::string> nearest_name(std::string_view typed, std::span<const std::string> names) {
  const std::string word = lower_case(typed);
  std::optional<std::string> nearest;
  std::size_t least = SIZE_MAX;
  for (const std::string& name : names) {
    const bool abbreviates = word.size() >= kShortestAbbreviation && name.starts_with(word);
    const std::size_t slips = abbreviates ? (word == name ? 0 : 1) : edit_distance(word, name);
    // Of two that are as close, the one of the same length wins, so "uncompress" means "decompress".
    const bool is_closer = slips < least || (slips == least && name.size() == word.size());
    if (is_closer && slips * kLettersForEachSlip <= name.size()) {
      least = slips;
      nearest = name;
    }
  }
  return nearest;
}

}  // namespace hutugo::cli
