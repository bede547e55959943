#include "manual.hpp"

#include <hutugo/hutugo.h>

#include <sstream>

namespace hutugo::cli {
namespace {

constexpr const char* kOpening = R"(.SH NAME
hutugo \- lossless codec for raw video, audio and bytes
.SH SYNOPSIS
.B hutugo
.I COMMAND
.RI [ OPTION ...]
.RI [ FILE ...]
.SH DESCRIPTION
.B hutugo
compresses files and pipes with Huffman, Tunstall or Golomb codes. It also describes, checks and repairs
.I .htg
files and the Hutugo streams of Matroska, MOV and NUT files, and builds and compares the classic entropy codes.
Video and audio are encoded and decoded by
.BR hutugo\-ffmpeg ,
which takes FFmpeg's usual options, or by the GStreamer plugin
.BR hutugo .
.PP
An input is always kept. An output appears only once it is whole, and replaces another file only with
.BR \-f .
.SH COMMANDS
)";

constexpr const char* kClosing = R"(.SH EXIT STATUS
0 for success, 1 for bad or damaged data or failed I/O, and 2 for wrong usage.
.SH ENVIRONMENT
.TP
.B HUTUGO_SIMD
Caps the vector path: auto, avx512, avx2, neon or scalar. The output is the same for each.
.TP
.B TMPDIR
Where a Matroska, MOV or NUT file that comes through a pipe is copied, so that it can be read out of order.
.SH EXAMPLES
.EX
hutugo compress samples.bin
hutugo compress \-\-coder tunstall < samples.bin | ssh host \(aqhutugo decompress > samples.bin\(aq
hutugo info recording.htg
hutugo verify \-q archive/*.mkv
.EE
.SH SEE ALSO
.BR ffmpeg (1),
.BR gst\-launch\-1.0 (1),
.BR gzip (1)
)";

/// Escapes text so that roff prints it as it is, with its line breaks.
std::string roff(const std::string& text) {
  std::string escaped = "\\&";
  for (const char letter : text) {
    switch (letter) {
      case '\\':
        escaped += "\\e";
        break;
      case '-':
        escaped += "\\-";
        break;
      case '\n':
        escaped += "\n.br\n\\&";
        break;
      default:
        escaped += letter;
    }
  }
  return escaped;
}

}  // namespace

std::string manual_page(const std::vector<Command>& table) {
  std::ostringstream page;
  page << R"(.TH HUTUGO 1 "" "Hutugo )" << hutugo_version_string() << "\"\n" << kOpening;
  for (const Command& command : table) {
    page << ".SS hutugo " << command.name << '\n' << roff(command.help) << ".\n";
    for (const Parameter& parameter : command.parameters) {
      page << ".TP\n\\fB" << roff(parameter.names) << "\\fR";
      if (!parameter.value.empty()) page << " \\fI" << roff(parameter.value) << "\\fR";
      page << '\n' << roff(parameter.help) << '\n';
    }
  }
  page << kClosing;
  return page.str();
}

}  // namespace hutugo::cli
