#include "protection/group_repair.hpp"

#include "protection/checksum.hpp"

namespace hutugo {
namespace {

/// These two bound the time that a hostile packet can take. Real damage needs more than a few turns only at
/// the very edge of what can be repaired.
constexpr std::size_t kMostTurns = 12;
constexpr std::size_t kMostRoundsOfGuesses = 3;

template <class Visit>
void for_each(const MemberSet& set, Visit visit) {
  for (std::size_t member = 0; member < set.size(); ++member) {
    if (set[member]) visit(member);
  }
}

/// Checks a member that is new or has changed, and mends one bit of it if that is all that it needs.
void check(Group& group, std::size_t member) {
  const std::uint32_t syndrome = group.syndrome(member);
  const bool right = syndrome == 0 || mend_one_bit({group.members[member], group.length}, syndrome);
  group.states[member] = right ? CellState::mended : CellState::lost;
}

/// Returns whether it mended any, and did not give up.
///
/// If over half of the members are wrong, beyond those that parity could rebuild, then most usually have more
/// than two flipped bits. Trying them all would take many times as long as decoding, and would not save the
/// group. So it then stops once its failures are well ahead of its successes.
bool guess_two_bits(Group& group, const MemberSet& candidates) {
  constexpr std::size_t kLead = 8;
  const bool may_give_up = candidates.count() > group.code.parity + group.size() / 2 + kLead;
  std::size_t mended = 0;
  std::size_t failed = 0;
  for_each(candidates, [&](std::size_t member) {
    if (may_give_up && failed > mended + kLead) return;
    if (mend_two_bits({group.members[member], group.length}, group.syndrome(member))) {
      group.states[member] = CellState::guessed;
      ++mended;
    } else {
      ++failed;
    }
  });
  return mended != 0 && !(may_give_up && failed > mended + kLead);
}

bool can_rebuild(const Group& group) { return group.in_state(CellState::lost).count() <= group.code.parity; }

}  // namespace

MemberSet Group::in_state(CellState state) const {
  MemberSet set;
  for (std::size_t member = 0, end = size(); member < end; ++member) set[member] = states[member] == state;
  return set;
}

std::uint32_t Group::syndrome(std::size_t member) const {
  return syndrome_of({members[member], length}, checksums[member].stored, checksums[member].before);
}

/// Goes on until nothing changes, and not just until the rest could be rebuilt. Among so many checks of rows
/// with many errors, one in a million passes wrongly, and only the columns can put that row right.
void GroupRepair::alternate(Group& group, MemberSet& unguessed) {
  const MemberSet suspects = ~group.in_state(CellState::intact);
  for (std::size_t turn = 0; turn < kMostTurns; ++turn) {
    const MemberSet changed = columns_.correct(group.members, group.length, suspects);
    if (changed.none()) return;
    for_each(changed, [&](std::size_t member) { check(group, member); });
    unguessed |= changed;
  }
}

void GroupRepair::search_for_errors(Group& group) {
  const bool has_columns = group.erased.count() + ColumnDecoder::kLeastSyndromes <= group.code.parity;
  MemberSet unguessed = ~group.erased;
  if (has_columns) {
    columns_.start(group.code, group.erased);
    alternate(group, unguessed);
  }
  // Guessing comes last, because it is slow and sometimes wrong.
  for (std::size_t round = 0; round < kMostRoundsOfGuesses && !can_rebuild(group); ++round) {
    if (!guess_two_bits(group, unguessed & group.in_state(CellState::lost))) break;
    unguessed.reset();
    if (has_columns) alternate(group, unguessed);
  }
  // Parity does not cover the checksums, so they alone may be what is still wrong.
  if (has_columns && columns_.left_no_error() && !can_rebuild(group)) {
    for_each(group.in_state(CellState::lost) & ~group.erased,
             [&](std::size_t member) { group.states[member] = CellState::guessed; });
  }
}

bool GroupRepair::rebuild(Group& group, std::size_t attempt) {
  MemberSet unknown = group.in_state(CellState::lost);
  std::array<std::uint8_t, kMaxGroup> guesses{};
  std::size_t guess_count = 0;
  for_each(group.in_state(CellState::guessed),
           [&](std::size_t member) { guesses[guess_count++] = static_cast<std::uint8_t>(member); });
  // Whatever parity is left over replaces guesses.
  const std::size_t replaced = std::min(guess_count, group.code.parity - unknown.count());
  for (std::size_t i = 0; i < replaced; ++i) unknown.set(guesses[(attempt * replaced + i) % guess_count]);

  rebuilder_.rebuild(group.code, group.members, unknown, group.length);
  for (std::size_t member = 0; member < group.code.depth(); ++member) {
    if (unknown[member])
      group.states[member] = replaced == guess_count ? CellState::rebuilt : CellState::derived;
  }
  return replaced != 0 && (attempt + 1) * replaced < guess_count;
}

bool GroupRepair::repair(Group& group, std::size_t attempt) {
  for_each(group.in_state(CellState::lost) & ~group.erased,
           [&](std::size_t member) { check(group, member); });
  if (!can_rebuild(group)) search_for_errors(group);
  return can_rebuild(group) && rebuild(group, attempt);
}

}  // namespace hutugo
