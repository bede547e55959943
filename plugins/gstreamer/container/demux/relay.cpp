#include "container/demux/relay.hpp"

#include <utility>

namespace hutugo::gst {
namespace {

/// Up to this many bytes are quicker to read past than to seek over.
constexpr std::uint64_t kLongestSkip = std::uint64_t{64} << 10U;

}  // namespace

GstFlowReturn Relay::offer(Buffer buffer) {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return stale_ || !buffer_; });
  if (stale_) return GST_FLOW_FLUSHING;
  buffer_ = std::move(buffer);
  changed_.notify_all();
  return GST_FLOW_OK;
}

void Relay::notice(GstEvent* event) {
  if (GST_EVENT_TYPE(event) == GST_EVENT_FLUSH_START) release();
  const std::scoped_lock lock(mutex_);
  if (GST_EVENT_TYPE(event) == GST_EVENT_FLUSH_STOP && std::exchange(seeking_, false)) stale_ = false;
  if (GST_EVENT_TYPE(event) == GST_EVENT_EOS && !stale_) ended_ = true;
  changed_.notify_all();
}

bool Relay::seek(std::uint64_t offset, std::unique_lock<std::mutex>& lock) {
  buffer_.reset();
  position_ = offset;
  stale_ = seeking_ = true;
  ended_ = false;
  changed_.notify_all();
  lock.unlock();
  const bool accepted = gst_pad_push_event(sink_, gst_event_new_seek(1, GST_FORMAT_BYTES, GST_SEEK_FLAG_FLUSH,
                                                                     GST_SEEK_TYPE_SET, offset,
                                                                     GST_SEEK_TYPE_NONE, -1)) != FALSE;
  lock.lock();
  seeking_ = seeking_ && accepted;
  return accepted;
}

GstFlowReturn Relay::read(std::uint64_t offset, std::span<std::uint8_t>& bytes) {
  std::unique_lock lock(mutex_);
  for (std::size_t done = 0; done < bytes.size();) {
    const std::uint64_t wanted = offset + done;
    const std::size_t held = buffer_ ? gst_buffer_get_size(buffer_.get()) : 0;
    if (interrupted_) return GST_FLOW_FLUSHING;
    if ((stale_ && !seeking_) || wanted < position_ || wanted > position_ + held + kLongestSkip) {
      if (!seek(wanted, lock)) return GST_FLOW_NOT_SUPPORTED;
    } else if (wanted < position_ + held) {
      done += gst_buffer_extract(buffer_.get(), wanted - position_, &bytes[done], bytes.size() - done);
    } else if (buffer_) {
      position_ += held;
      buffer_.reset();
      changed_.notify_all();
    } else if (ended_) {
      bytes = bytes.first(done);
    } else {
      changed_.wait(lock);
    }
  }
  return GST_FLOW_OK;
}

void Relay::interrupt(bool interrupted) {
  const std::scoped_lock lock(mutex_);
  interrupted_ = interrupted;
  changed_.notify_all();
}

void Relay::release() {
  const std::scoped_lock lock(mutex_);
  buffer_.reset();
  stale_ = true;
  changed_.notify_all();
}

}  // namespace hutugo::gst
