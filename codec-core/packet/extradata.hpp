#pragma once

// What another container needs to know about a Hutugo stream. docs/format.md gives the layout of extradata.

#include <hutugo/hutugo.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "packet/header.hpp"

namespace hutugo {

/// As hutugo_extradata_write.
void write_extradata(const HutugoInfo& info, std::string_view raw_codec, ByteWriter& out);

/// Nothing if the extradata states no format. Throws if the format is damaged or unsupported.
std::optional<Header> read_extradata(std::span<const std::uint8_t> bytes);

/// As hutugo_container_warning. An empty name stands for any container.
const char* container_warning(std::string_view container, std::size_t packet_size);

}  // namespace hutugo
