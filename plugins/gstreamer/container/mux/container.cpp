#include "container/mux/container.hpp"

namespace hutugo::gst {

void warn_of_dropped(const Element& muxer, const ContainerFormat& format,
                     const std::set<std::string>& names) {
  std::string list;
  for (const std::string& name : names) list += (list.empty() ? "" : ", ") + name;
  if (!list.empty())
    muxer.warn(std::string("this muxer cannot store these in ") + format.title +
               ", so they are dropped: " + list);
}

std::unique_ptr<Container> start_container(const ContainerFormat& format, const FileHeader& header,
                                           FileOutput& output, const Element& muxer) {
  std::set<std::string> binary_tags = header.metadata.binary_tags;
  for (const Track& track : header.tracks) {
    binary_tags.insert(track.metadata.binary_tags.begin(), track.metadata.binary_tags.end());
    if (track.other_audio && !format.holds_audio(track.other_audio->media_type)) {
      throw Failure(GST_STREAM_ERROR_FORMAT, std::string(format.title) + " cannot hold " +
                                                 track.other_audio->title +
                                                 " audio: use hutugoaudioenc, or write Matroska");
    }
  }
  warn_of_dropped(muxer, format, binary_tags);
  if (format.id == ContainerId::htg) return start_htg_container(header, output);

  // The header of these containers needs each stream's format, which an input that ended at once may not
  // give.
  FileHeader known = header;
  std::erase_if(known.tracks,
                [](const Track& track) { return !track.other_audio && track.extradata.empty(); });
  return known.tracks.empty() ? nullptr : start_libav_container(format, known, output, muxer);
}

}  // namespace hutugo::gst
