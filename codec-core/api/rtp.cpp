// The C API of rtp.h.

#include <hutugo/rtp.h>

#include "api/boundary.hpp"
#include "transport/receiver.hpp"
#include "transport/sender.hpp"

struct HutugoRtpSender : hutugo::rtp::Sender {};
struct HutugoRtpReceiver : hutugo::rtp::Receiver {};
