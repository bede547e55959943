#pragma once

#include <hutugo/rtp.h>

#include <string>

#include "glue/element.hpp"

namespace hutugo::gst {

/// The caps of Hutugo's datagrams, followed by `more` fields.
inline Caps rtp_caps(const std::string& more = "") {
  return parse_caps("application/x-rtp, media=(string){video, audio, application}, clock-rate=" +
                    std::to_string(HUTUGO_RTP_CLOCK_RATE) + ", encoding-name=" HUTUGO_RTP_ENCODING_NAME +
                    more);
}

}  // namespace hutugo::gst
