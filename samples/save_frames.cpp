// Saves 100 frames of 16-bit grey to a .htg file, and reads frame 57 back.

#include <hutugo/recording.hpp>
#include <numeric>

int main() {
  const auto path = std::filesystem::temp_directory_path() / "hutugo-save-frames.htg";
  auto format = hutugo::Info::video("gray16le", 640, 480);
  format.frame_rate = {30, 1};
  std::vector<std::uint16_t> frame(std::size_t{640} * 480);

  hutugo::FileWriter writer(path);
  writer.add_stream(format, {{"gop", "10"}});
  for (std::uint16_t number = 0; number < 100; ++number) {
    std::iota(frame.begin(), frame.end(), number);
    writer.write_frame(format, frame);
  }
  writer.close();

  const auto saved = hutugo::FileReader(path).read_frame<std::uint16_t>(0, 57);
  std::filesystem::remove(path);
  std::iota(frame.begin(), frame.end(), 57);
  return saved == frame ? 0 : 1;
}
