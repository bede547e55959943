#include <hutugo/codes/codebook.hpp>
#include <hutugo/codes/golomb_code.hpp>
#include <hutugo/codes/huffman_lengths.hpp>
#include <hutugo/codes/prefix_codes.hpp>
#include <hutugo/codes/tunstall_code.hpp>

#include <algorithm>
#include <map>
#include <set>

#include "textbook/code_study.hpp"
#include "textbook/code_text.hpp"

namespace hutugo::cli {
namespace {

using codes::Digit;
using codes::Message;
using codes::Symbol;

/// The most digits in an encoded message, and in a table of Golomb codewords.
constexpr std::size_t kMostDigits = std::size_t{1} << 25U;

void check_digits(std::size_t digits) {
  if (digits > kMostDigits) {
    throw UsageError("the codewords come to more digits than the limit of " + std::to_string(kMostDigits));
  }
}

/// A positive option that the library checks further, or 0 if it is not given.
unsigned count_in(const Arguments& arguments, const char* name) {
  return static_cast<unsigned>(arguments.integer(name, 1, INT32_MAX, 0));
}

NamedSource source_in(const Arguments& arguments) {
  if (arguments.has("weights")) return NamedSource::of_weights(arguments.text("weights"), false);
  if (arguments.has("message")) return NamedSource::of_message(arguments.text("message"));
  throw UsageError("give --weights, such as a=0.4,b=3/10,c=30%, or a --message to count them from");
}

/// Drops the symbols that only filled the last word or group. A receiver would know how many there are.
std::string spell_without(const NamedSource& source, Message symbols, std::size_t filling) {
  for (; filling > 0 && !symbols.empty() && symbols.back() != codes::kNoSymbol; --filling) symbols.pop_back();
  return source.spell(symbols);
}

/// Distribution::groups numbers a group of `n` symbols by reading them as digits. This undoes that.
Message members_of(Symbol group, std::size_t n, std::size_t alphabet) {
  if (group == codes::kNoSymbol) return {group};
  Message members(n);
  for (auto member = members.rbegin(); member != members.rend(); ++member, group /= alphabet) {
    *member = group % alphabet;
  }
  return members;
}

void add_codebooks(CodeStudy& study, const codes::Code& code, const std::string& wanted) {
  constexpr std::pair<const char*, codes::CodebookForm> kForms[] = {
      {"tree", codes::CodebookForm::tree},
      {"lengths", codes::CodebookForm::lengths},
      {"counts", codes::CodebookForm::counts},
  };
  for (const auto& [name, form] : kForms) {
    if (wanted.empty() || wanted == name)
      study.codebooks.emplace_back(name, codes::write_codebook(code, form));
  }
  if (study.codebooks.empty())
    throw UsageError("--codebook is \"" + wanted + "\", but must be tree, lengths or counts");
}

void send_groups(CodeStudy& study, const NamedSource& source, const codes::Code& code, std::size_t n,
                 Message message) {
  const std::size_t filling = (n - message.size() % n) % n;
  message.insert(message.end(), filling, source.distribution.by_likelihood()[0]);
  Message groups(message.size() / n);
  for (std::size_t i = 0; i < message.size(); ++i) {
    groups[i / n] = static_cast<Symbol>(groups[i / n] * source.names.size() + message[i]);
  }
  std::size_t digits = 0;
  for (const Symbol group : groups) digits += code.codewords[group].size();
  check_digits(digits);
  study.encoded = codes::encode(code, groups);
  study.decode = [=](std::span<const Digit> received) {
    Message symbols;
    for (const Symbol group : codes::decode(code, received)) {
      const Message members = members_of(group, n, source.names.size());
      symbols.insert(symbols.end(), members.begin(), members.end());
    }
    return spell_without(source, symbols, filling);
  };
}

CodeStudy study_prefix_code(
    const Arguments& arguments,
    const std::function<codes::Code(const codes::Distribution&, unsigned)>& construct) {
  const NamedSource source = source_in(arguments);
  const std::size_t n = std::max(count_in(arguments, "ngram"), 1U);
  const codes::Distribution groups = source.distribution.groups(n);
  CodeStudy study;
  study.arity = arity_in(arguments);
  codes::Code code = construct(groups, study.arity);
  if (arguments.has("canonical")) code = codes::canonical_code(codes::codeword_lengths(code), study.arity);

  if (n > 1) study.unit = "group";
  for (Symbol group = 0; group < groups.size(); ++group) {
    study.rows.push_back({source.spell(members_of(group, n, source.names.size())), groups.probability(group),
                          code.codewords[group]});
  }
  study.measures = codes::measure(code, groups, n);
  if (arguments.has("codebook")) add_codebooks(study, code, arguments.choice("codebook"));
  if (arguments.has("message")) send_groups(study, source, code, n, source.read(arguments.text("message")));
  return study;
}

codes::TunstallTail tail_in(const Arguments& arguments) {
  const std::string tail = arguments.choice("tail", "completed");
  if (tail == "completed") return codes::TunstallTail::completed;
  if (tail == "reserved") return codes::TunstallTail::reserved;
  throw UsageError("--tail is \"" + tail + "\", but must be completed or reserved");
}

using Values = std::vector<std::uint64_t>;

Values values_in(const std::string& message) {
  Values values;
  for (const std::string_view item : list_items(message)) {
    const std::optional<std::uint64_t> value = whole_number(item);
    if (!value) {
      throw UsageError("--message has \"" + std::string(item) +
                       "\", but for Golomb it must be integers from 0 to 2^64 - 1, such as \"14,0,3\"");
    }
    values.push_back(*value);
  }
  return values;
}

/// A Golomb code takes integers, so this gives each symbol of a source a value.
struct ValueSource {
  NamedSource named;
  Values values;
  /// If the names are not numbers, each value is the rank of its symbol, from 0 for the likeliest.
  bool ranked = false;

  static ValueSource of_weights(const std::string& text) {
    ValueSource source{NamedSource::of_weights(text, true), {}};
    for (const std::string& name : source.named.names) {
      source.ranked = source.ranked || !whole_number(name);
      source.values.push_back(whole_number(name).value_or(0));
    }
    if (source.ranked) {
      std::uint64_t rank = 0;
      for (const Symbol symbol : source.named.distribution.by_likelihood()) source.values[symbol] = rank++;
      for (Symbol symbol = 0; symbol < source.values.size(); ++symbol) {
        if (!source.named.distribution.occurs(symbol)) source.values[symbol] = rank++;
      }
    } else if (std::set(source.values.begin(), source.values.end()).size() != source.values.size()) {
      throw UsageError("--weights repeats a value");
    }
    return source;
  }

  static ValueSource of_message(const Values& message) {
    std::map<std::uint64_t, std::uint64_t> counted;
    for (const std::uint64_t value : message) ++counted[value];
    std::vector<std::string> names;
    Values values;
    Values counts;
    for (const auto& [value, count] : counted) {
      names.push_back(std::to_string(value));
      values.push_back(value);
      counts.push_back(count);
    }
    return {{names, codes::Distribution(counts)}, values};
  }

  [[nodiscard]] double mean() const {
    double sum = 0;
    for (Symbol symbol = 0; symbol < values.size(); ++symbol) {
      sum += named.distribution.probability(symbol) * static_cast<double>(values[symbol]);
    }
    return sum;
  }
};

/// The values as numbers with spaces between, or by the names that `ranked` gives them.
std::string decode_values(std::span<const Digit> digits, std::uint64_t m, const ValueSource* ranked) {
  std::string numbers;
  Message symbols;
  try {
    for (codes::DigitReader reader(digits); reader.remaining() > 0;) {
      const std::uint64_t value = codes::golomb_decode(reader, m);
      numbers += std::to_string(value) + " ";
      if (ranked == nullptr) continue;
      const auto found = std::find(ranked->values.begin(), ranked->values.end(), value);
      symbols.push_back(static_cast<Symbol>(found - ranked->values.begin()));
    }
    if (!numbers.empty()) numbers.pop_back();
  } catch (const codes::DecodeError&) {
    numbers += kUndecodable;
    symbols.push_back(codes::kNoSymbol);
  }
  return ranked != nullptr ? ranked->named.spell(symbols) : numbers;
}

}  // namespace

unsigned arity_in(const Arguments& arguments, unsigned fallback) {
  return static_cast<unsigned>(arguments.integer("arity", 2, codes::kMaxArity, fallback));
}

CodeStudy study_shannon(const Arguments& arguments) {
  return study_prefix_code(arguments, codes::shannon_code);
}

CodeStudy study_fano(const Arguments& arguments) { return study_prefix_code(arguments, codes::fano_code); }

CodeStudy study_huffman(const Arguments& arguments) {
  return study_prefix_code(arguments, [&](const codes::Distribution& source, unsigned arity) {
    return codes::huffman_code(source, arity, count_in(arguments, "max-length"));
  });
}

CodeStudy study_tunstall(const Arguments& arguments) {
  const NamedSource source = source_in(arguments);
  CodeStudy study;
  study.unit = "word";
  study.arity = arity_in(arguments);
  study.branches = source.names;
  const unsigned bits =
      arguments.has("bits")
          ? count_in(arguments, "bits")
          : codes::fixed_length(4 * source.distribution.by_likelihood().size(), study.arity);
  study.parameter = {"bits", bits};
  const codes::TunstallCode code(source.distribution, bits, tail_in(arguments), study.arity,
                                 count_in(arguments, "max-length"));
  for (std::size_t number = 0; number < code.size(); ++number) {
    study.rows.push_back({source.spell(code.word(number)), code.probability(number), code.codeword(number),
                          code.word(number)});
  }
  study.measures = code.measures();
  if (!arguments.has("message")) return study;
  const Message message = source.read(arguments.text("message"));
  study.encoded = code.encode(message);
  const std::size_t filling = code.decode(*study.encoded).size() - message.size();
  study.decode = [=](std::span<const Digit> digits) {
    // A damaged last word may be shorter than the filling. The words before it must not pay for that.
    const std::size_t last = code.decode(digits.last(std::min<std::size_t>(bits, digits.size()))).size();
    return spell_without(source, code.decode(digits), std::min(filling, last));
  };
  return study;
}

CodeStudy study_golomb(const Arguments& arguments) {
  std::optional<ValueSource> source;
  if (arguments.has("weights")) source = ValueSource::of_weights(arguments.text("weights"));
  const std::string text = arguments.text("message");
  const bool by_name =
      source && source->ranked && text.find_first_not_of("0123456789, ") != std::string::npos;
  Values message;
  if (by_name) {
    for (const Symbol symbol : source->named.read(text)) message.push_back(source->values[symbol]);
  } else {
    message = values_in(text);
  }
  if (!source && !message.empty()) source = ValueSource::of_message(message);
  if (!source && !arguments.has("m"))
    throw UsageError("give --m, or --weights or a --message to choose it from");
  const std::uint64_t m = arguments.has("m")
                              ? static_cast<std::uint64_t>(arguments.integer("m", 1, INT64_MAX, 0))
                              : codes::best_golomb_m_for_mean(source->mean());

  CodeStudy study;
  study.unit = source && source->ranked ? "symbol" : "value";
  study.parameter = {"m", m};
  // With nothing to measure, the table shows enough values for the quotient to change.
  const std::size_t rows = source ? source->values.size() : 2 * std::clamp<std::uint64_t>(m, 8, 32);
  codes::Code code{2, std::vector<codes::Digits>(rows)};
  std::size_t digits = 0;
  for (Symbol row = 0; row < rows; ++row) {
    codes::golomb_encode(source ? source->values[row] : row, m, code.codewords[row]);
    check_digits(digits += code.codewords[row].size());
    study.rows.push_back({source ? source->named.names[row] : std::to_string(row), {}, code.codewords[row]});
    if (source) study.rows.back().probability = source->named.distribution.probability(row);
  }
  if (source) study.measures = codes::measure(code, source->named.distribution);
  if (!arguments.has("message")) return study;
  study.encoded.emplace();
  for (const std::uint64_t value : message) {
    codes::golomb_encode(value, m, *study.encoded);
    check_digits(study.encoded->size());
  }
  study.decode = [=](std::span<const Digit> received) {
    return decode_values(received, m, by_name ? &*source : nullptr);
  };
  return study;
}

}  // namespace hutugo::cli
