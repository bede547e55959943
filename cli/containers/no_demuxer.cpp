// Takes the place of demuxer.cpp in a build that lacks libavformat's headers.

#include <stdexcept>

#include "containers/demuxer.hpp"

namespace hutugo::cli {

std::unique_ptr<Demuxer> Demuxer::open(Input& input, const ContainerFormat& format) {
  throw std::runtime_error(input.name() + " is " + format.title +
                           ", and this hutugo was built without libavformat; "
                           "`hutugo-ffmpeg -i FILE -map 0 -c copy FILE.htg` takes out its Hutugo streams");
}

}  // namespace hutugo::cli
