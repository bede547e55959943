#include <algorithm>
#include <cinttypes>
#include <cstdio>
#include <map>

#include "json.hpp"
#include "printable.hpp"
#include "textbook/code_study.hpp"
#include "textbook/code_text.hpp"

namespace hutugo::cli {
namespace {

std::string decimals(double value) {
  char text[32];
  std::snprintf(text, sizeof text, value > 0 && value < 1e-4 ? "%.1e" : "%.4f", value);
  return text;
}

void print_rows(const CodeStudy& study) {
  constexpr std::size_t kWidestColumn = 32;
  std::size_t width = count_characters(study.unit);
  for (const CodeStudy::Row& row : study.rows) {
    width = std::max(width, std::min(count_characters(visible(row.name)), kWidestColumn));
  }
  const auto print_row = [&](const std::string& name, const std::string& probability,
                             const std::string& length, const std::string& codeword) {
    const std::string padding(width - std::min(width, count_characters(name)), ' ');
    std::printf("%s%s  ", name.c_str(), padding.c_str());
    if (study.measures) std::printf("%11s  ", probability.c_str());
    std::printf("%6s  %s\n", length.c_str(), codeword.c_str());
  };
  print_row(study.unit, "probability", "length", "codeword");
  for (const CodeStudy::Row& row : study.rows) {
    const bool has_none = row.codeword.empty();
    print_row(visible(row.name), decimals(row.probability.value_or(0)),
              has_none ? "-" : std::to_string(row.codeword.size()),
              has_none ? "-" : digit_text(row.codeword, study.arity));
  }
}

void print_measures(const codes::CodeMeasures& measures, const char* digits) {
  std::printf("entropy         %.4f %s a symbol\n", measures.entropy, digits);
  std::printf("average length  %.4f %s a symbol\n", measures.average_length, digits);
  std::printf("efficiency      %.2f%%\n", 100 * measures.efficiency);
  std::printf("redundancy      %.4f %s a symbol\n", std::max(measures.redundancy, 0.0), digits);
  std::printf("variance        %.4f\n", measures.variance);
  std::printf("Kraft sum       %.4f\n", measures.kraft);
}

/// Text as it must stand between DOT's quotes, where & would start an entity.
std::string dot_text(std::string_view text) {
  std::string escaped;
  for (const char byte : visible(text)) {
    if (byte == '"' || byte == '\\') escaped += '\\';
    escaped += byte;
    if (byte == '&') escaped += "amp;";
  }
  return escaped;
}

}  // namespace

void print_table(const CodeStudy& study) {
  const char* digits = study.arity == 2 ? "bits" : "digits";
  print_rows(study);
  std::printf("\n");
  if (study.parameter) std::printf("%-15s %" PRIu64 "\n", study.parameter->first, study.parameter->second);
  if (study.measures) print_measures(*study.measures, digits);
  if (!study.codebooks.empty()) std::printf("\ncodebook\n");
  for (const auto& [form, bits] : study.codebooks) {
    std::printf("  %-13s %s (%zu bits)\n", form, digit_text(bits, 2).c_str(), bits.size());
  }
  if (!study.encoded) return;
  std::printf("\nencoded         %s (%zu %s)\n", digit_text(*study.encoded, study.arity).c_str(),
              study.encoded->size(), digits);
  if (!study.flipped) return;
  std::printf("flipped         %s\n", digit_text(*study.flipped, study.arity).c_str());
  std::printf("sent            %s\n", visible(study.decode(*study.encoded)).c_str());
  std::printf("decoded         %s\n", visible(study.decode(*study.flipped)).c_str());
}

void print_json(const CodeStudy& study) {
  Json codewords = Json::object();
  for (const CodeStudy::Row& row : study.rows) {
    if (!row.codeword.empty()) codewords.append(row.name, digit_text(row.codeword, study.arity));
  }
  Json report;
  report.set("codewords", codewords).set("arity", study.arity);
  if (study.parameter) report.set(study.parameter->first, study.parameter->second);
  if (const auto& measures = study.measures) {
    report.set("entropy", measures->entropy).set("average_length", measures->average_length);
    report.set("efficiency", measures->efficiency).set("redundancy", std::max(measures->redundancy, 0.0));
    report.set("variance", measures->variance).set("kraft", measures->kraft);
  }
  Json codebooks;
  for (const auto& [form, bits] : study.codebooks) codebooks.set(form, digit_text(bits, 2));
  if (!study.codebooks.empty()) report.set("codebook", codebooks);
  if (study.encoded) {
    report.set("encoded", digit_text(*study.encoded, study.arity));
    if (study.flipped) report.set("flipped", digit_text(*study.flipped, study.arity));
    report.set("decoded", study.decode(study.flipped ? *study.flipped : *study.encoded));
  }
  report.print();
}

void print_dot(const CodeStudy& study) {
  struct Node {
    double probability = 0;
    const CodeStudy::Row* leaf = nullptr;
  };
  std::vector<Node> nodes(1);
  std::map<std::pair<std::size_t, std::uint32_t>, std::size_t> edges;
  for (const CodeStudy::Row& row : study.rows) {
    if (row.codeword.empty()) continue;
    std::size_t node = 0;
    for (const std::uint32_t branch : row.word.empty() ? row.codeword : row.word) {
      nodes[node].probability += row.probability.value_or(0);
      node = edges.emplace(std::pair(node, branch), nodes.size()).first->second;
      if (node == nodes.size()) nodes.emplace_back();
    }
    nodes[node] = {row.probability.value_or(0), &row};
  }

  std::printf("digraph code {\n  ordering=out;\n");
  for (std::size_t number = 0; number < nodes.size(); ++number) {
    const Node& node = nodes[number];
    std::string label = study.measures ? decimals(node.probability) : "";
    if (node.leaf != nullptr) {
      if (study.measures) label += "\\n";
      label = dot_text(node.leaf->name).append("\\n").append(label) +
              digit_text(node.leaf->codeword, study.arity);
    }
    std::printf("  n%zu [label=\"%s\"%s];\n", number, label.c_str(),
                node.leaf != nullptr ? ", shape=box" : "");
  }
  for (const auto& [from, to] : edges) {
    const std::string label = study.branches.empty() ? digit_text({&from.second, 1}, study.arity)
                                                     : dot_text(study.branches[from.second]);
    std::printf("  n%zu -> n%zu [label=\"%s\"];\n", from.first, to, label.c_str());
  }
  std::printf("}\n");
}

}  // namespace hutugo::cli
