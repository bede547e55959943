#pragma once

#include <gst/gst.h>

namespace hutugo::gst {

/// Registers the functions that recognise a .htg file.
bool register_typefinders(GstPlugin* plugin);

}  // namespace hutugo::gst
