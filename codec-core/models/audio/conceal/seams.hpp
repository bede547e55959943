#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "models/audio/sound.hpp"

namespace hutugo {

/// What a decoder knows of the sound on each side of a packet, which concealment must meet.
class SoundSeams {
 public:
  /// The most samples of a channel that concealment looks at, on each side of a dropout.
  static constexpr std::size_t kContext = 1024;

  /// Call it after each packet, concealed or not. It copies a bounded number of samples.
  void keep(const Sound& sound);
  /// Call it after a seek, and before a new recording.
  void clear();

  /// Call it before concealing the packet that `next` follows. `next` needs no planes, and its slices are
  /// `length` long. decode(sound, slice) decodes one of them into `sound`, and returns whether it is exact.
  void look_ahead(const Sound& next, std::uint32_t length,
                  const std::function<bool(const Sound&, std::size_t)>& decode);

  /// Whether the last packet ended on a blind guess, so that even a whole `sound` needs conceal_audio.
  [[nodiscard]] bool needs_bridge(const Sound& sound) const {
    return !loose_.empty() && sound.samples > 1 && before(sound).samples != 0;
  }

  /// These have no samples unless they are known, and of the same kind as those of `sound`.
  [[nodiscard]] Sound before(const Sound& sound) const { return before_.like(sound); }
  [[nodiscard]] Sound after(const Sound& sound) const { return after_.like(sound); }

  /// The channels that the last packet left on a blind guess.
  [[nodiscard]] const std::vector<std::size_t>& loose_channels() const { return loose_; }
  /// Says so of a channel of the packet that is about to be kept.
  void leave_loose(std::size_t channel) { newly_loose_.push_back(channel); }

 private:
  class Copy {
   public:
    /// Room for `samples` in the format of `model`.
    Sound make(const Sound& model, std::size_t samples);
    void clear() { format_.samples = 0; }
    [[nodiscard]] Sound like(const Sound& model) const;

   private:
    Sound format_;
    std::vector<std::uint8_t> bytes_;
    std::vector<std::uint8_t*> planes_;
  };

  Copy before_;
  Copy after_;
  std::vector<std::size_t> loose_;
  std::vector<std::size_t> newly_loose_;
};

}  // namespace hutugo
