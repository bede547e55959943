#pragma once

#include <string>

namespace hutugo::run {

/// Puts our libavcodec and libavformat ahead of the system's, for `program`.
///
/// FFmpeg's libraries share private symbols, so ours work only beside others of the same release, such as any
/// 5.1.x. This throws a Refusal if the system's FFmpeg is another release, or if `program` is linked to
/// another. It warns if the system's is a later point release, whose fixes ours lack.
void offer_ffmpeg(const std::string& program);

/// Text that differs between builds that have different codecs.
std::string offered_components();

}  // namespace hutugo::run
