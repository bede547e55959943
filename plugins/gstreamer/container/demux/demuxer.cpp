// hutugodemux, and hutugoparse, which is the same reader with one pad that is always there. It is not a
// GstBaseParse, which would copy each packet and guess where to seek.

#include <atomic>
#include <mutex>

#include "codecs/codec.hpp"
#include "container/demux/outlets.hpp"
#include "container/demux/relay.hpp"
#include "container/splitter.hpp"
#include "glue/media_types.hpp"
#include "glue/timestamps.hpp"

namespace hutugo::gst {
namespace {

/// Backwards, a file is read in stretches of this long, or from one key frame to the next if that is longer.
constexpr std::int64_t kStretch = 200 * GST_MSECOND;

class FileReader : public Element {
 public:
  using Class = GstElementClass;

  explicit FileReader(GstElement* element)
      : Element(element), sink_(make_pad("sink", "sink")), relay_(sink_) {
    gst_pad_set_activate_function(sink_, pad_function<&FileReader::choose_mode>);
    gst_pad_set_activatemode_function(sink_, pad_function<&FileReader::set_mode>);
    gst_pad_set_chain_function(sink_, pad_function<&FileReader::chain>);
    gst_pad_set_event_function(sink_, pad_function<&FileReader::sink_event>);
    gst_element_add_pad(element, sink_);
  }

  void get_property(unsigned /*id*/, GValue* value) override {
    give_stats(value, {{"packets", packets_}, {"bytes-skipped", bytes_skipped_}});
  }

  void stopped() override {
    outlets_.reset();
    splitter_ = {};
    reader_.reset();
    GST_OBJECT_LOCK(element());
    GList* pads = g_list_copy(element()->srcpads);
    GST_OBJECT_UNLOCK(element());
    for (GList* pad = pads; pad != nullptr; pad = pad->next) {
      if (pad->data != only_pad_) gst_element_remove_pad(element(), GST_PAD_CAST(pad->data));
    }
    g_list_free(pads);
  }

 protected:
  static void define_input(Class* type, const std::string& caps) {
    add_template(type, "sink", GST_PAD_SINK, parse_caps(caps));
    install_stats(type, "Packets found, and bytes that were in none");
  }

  GstPad* source_pad(const std::string& template_name, const std::string& name) {
    GstPad* pad = make_pad(template_name.c_str(), name.c_str());
    gst_pad_set_event_function(pad, pad_function<&FileReader::source_event>);
    gst_pad_set_query_function(pad, query_function);
    gst_pad_use_fixed_caps(pad);
    return pad;
  }

  /// hutugoparse's pad.
  GstPad* only_pad_ = nullptr;

 private:
  /// A seek, with its times counted from the file's start.
  struct Seek {
    GstSegment segment;
    GstSeekFlags flags;
    guint32 seqnum;
  };

  [[nodiscard]] bool pulls() const { return GST_PAD_MODE(sink_) == GST_PAD_MODE_PULL; }

  /// The pad whose task reads the file. While upstream pushes, the sink pad's lock is upstream's.
  [[nodiscard]] GstPad* reading_pad() const { return pulls() ? sink_ : spare_pad_.get(); }

  [[nodiscard]] bool can_seek() const {
    gboolean seekable = pulls();
    const Query upstream(gst_query_new_seeking(GST_FORMAT_BYTES));
    if (!seekable && gst_pad_peer_query(sink_, upstream.get())) {
      gst_query_parse_seeking(upstream.get(), nullptr, &seekable, nullptr, nullptr);
    }
    return seekable && file_size() != 0;
  }

  gboolean choose_mode() {
    const Query query(gst_query_new_scheduling());
    const bool random = gst_pad_peer_query(sink_, query.get()) &&
                        gst_query_has_scheduling_mode_with_flags(query.get(), GST_PAD_MODE_PULL,
                                                                 GST_SCHEDULING_FLAG_SEEKABLE);
    return gst_pad_activate_mode(sink_, random ? GST_PAD_MODE_PULL : GST_PAD_MODE_PUSH, TRUE);
  }

  gboolean set_mode(GstPadMode mode, gboolean active) {
    if (!active) {
      relay_.interrupt(true);
      const gboolean has_stopped = gst_pad_stop_task(mode == GST_PAD_MODE_PULL ? sink_ : spare_pad_.get());
      relay_.release();
      return has_stopped;
    }
    outlets_.emplace(
        element(), [this](std::uint32_t kind, unsigned n) { return pad_for(kind, n); }, may_grow());
    rewind();
    measured_ = passes_through_ = relayed_ = snapping_ = false;
    duration_ = -1;
    current_ = {};
    gst_segment_init(&current_.segment, GST_FORMAT_TIME);
    stretch_start_ = 0;
    return mode != GST_PAD_MODE_PULL || start_task();
  }

  /// decodebin and its like would wait for ever for the older pads to end.
  [[nodiscard]] bool may_grow() const { return only_pad_ == nullptr && !parent_is("Generic/Bin/"); }

  GstPad* pad_for(std::uint32_t kind, unsigned n) {
    if (only_pad_ != nullptr) return only_pad_;
    const std::string prefix = kind == HUTUGO_BYTES ? "data" : medium_of(kind);
    return source_pad(prefix + "_%u", prefix + "_" + std::to_string(n));
  }

  void rewind() {
    reader_ = make_reader();
    splitter_ = {};
    offset_ = 0;
    unreadable_ = 0;
    destination_.reset();
  }

  void send_to_all(GstEvent* event, guint32 seqnum) {
    if (seqnum != GST_SEQNUM_INVALID) gst_event_set_seqnum(event, seqnum);
    gst_pad_event_default(sink_, GST_OBJECT_CAST(element()), event);
  }
  void send_to_all(GstEvent* event) { send_to_all(event, current_.seqnum); }

  // ---- Reading ----

  GstFlowReturn take_packets(bool at_end) {
    while (Buffer packet = splitter_.next(at_end)) {
      auto info = blank<HutugoInfo>();
      const Mapping bytes(packet.get());
      const HutugoStatus status = hutugo_reader_describe(reader_.get(), bytes.data(), bytes.size(), &info);
      if (is_damage(status)) {
        unreadable_ += bytes.size();
        continue;
      }
      check(status, GST_STREAM_ERROR_DEMUX);
      if (snapping_) {
        if (passes_wanted_time(info)) return GST_FLOW_EOS;
        continue;
      }
      check_single(info);
      report_skipped();
      ++packets_;
      const GstFlowReturn flow = outlets_->send(info, Buffer(gst_buffer_copy(packet.get())));
      if (flow != GST_FLOW_OK) return flow;
    }
    return GST_FLOW_OK;
  }

  /// For a key-unit seek, which first reads up to the time that was asked for, to learn the last key frame's.
  bool passes_wanted_time(const HutugoInfo& info) {
    const std::int64_t time = pts_of(info).value_or(start_) - start_;
    if (time > if_valid(current_.segment.start)) return true;
    if (info.kind == HUTUGO_VIDEO && (info.flags & HUTUGO_PACKET_KEY) != 0 && time >= 0) key_time_ = time;
    return false;
  }

  void check_single(const HutugoInfo& info) const {
    if (only_pad_ != nullptr && outlets_->empty() && info.stream_count > 1) {
      throw Failure(GST_STREAM_ERROR_DEMUX, "the file has more than one stream: read it with hutugodemux");
    }
  }

  void report_skipped() {
    const std::uint64_t bytes = splitter_.take_skipped() + std::exchange(unreadable_, 0);
    if (bytes == 0) return;
    bytes_skipped_ += bytes;
    warn(skipped_message(bytes));
    outlets_->report(bytes);
  }

  /// And not from an encoder, which may end before its first frame.
  [[nodiscard]] bool is_from_a_file() const {
    const Query uri(gst_query_new_uri());
    return pulls() || (!gst_pad_has_current_caps(sink_) && gst_pad_peer_query(sink_, uri.get()));
  }

  GstFlowReturn finish_input() {
    const GstFlowReturn flow = take_packets(true);
    if (flow != GST_FLOW_OK) return flow;
    if (snapping_) return GST_FLOW_EOS;
    if (outlets_->empty() && (offset_ != 0 || only_pad_ == nullptr || is_from_a_file()))
      throw no_packets(offset_);
    report_skipped();
    return GST_FLOW_EOS;
  }

  void end_segment() {
    outlets_->finish();
    if (outlets_->empty() && only_pad_ != nullptr) {
      send_to_all(
          gst_event_new_stream_start(Text(gst_pad_create_stream_id(only_pad_, element(), nullptr)).get()));
    }
    if ((current_.flags & GST_SEEK_FLAG_SEGMENT) == 0) return send_to_all(gst_event_new_eos());
    const GstSegment& segment = current_.segment;
    const std::int64_t end =
        if_valid(segment.rate < 0 ? segment.start : segment.stop).value_or(outlets_->position());
    GstMessage* done = gst_message_new_segment_done(GST_OBJECT_CAST(element()), GST_FORMAT_TIME, end);
    gst_message_set_seqnum(done, current_.seqnum);
    gst_element_post_message(element(), done);
    send_to_all(gst_event_new_segment_done(GST_FORMAT_TIME, end));
  }

  // ---- When we choose what to read ----

  gboolean start_task() {
    return gst_pad_start_task(
        reading_pad(), [](void* self) { static_cast<FileReader*>(self)->run(); }, this, nullptr);
  }

  /// Fills `bytes`, and shortens it if the file ends first. Upstream writes straight into it only if it is
  /// known to lie `within` the file, because a source need not say how much of a given buffer it filled.
  GstFlowReturn pull(std::uint64_t offset, std::span<std::uint8_t>& bytes, bool within) {
    Buffer place(within ? gst_buffer_new_wrapped_full({}, bytes.data(), bytes.size(), 0, bytes.size(),
                                                      nullptr, nullptr)
                        : nullptr);
    GstBuffer* filled = place.get();
    const GstFlowReturn flow = gst_pad_pull_range(sink_, offset, bytes.size(), &filled);
    if (flow == GST_FLOW_OK && !within) {
      place.reset(filled);
      gst_buffer_extract(filled, 0, bytes.data(), bytes.size());
    }
    bytes = bytes.first(flow == GST_FLOW_OK ? std::min(bytes.size(), gst_buffer_get_size(filled)) : 0);
    return flow == GST_FLOW_EOS ? GST_FLOW_OK : flow;
  }

  /// A HutugoReadAt. If it fails, `read_flow_` says why.
  static std::int64_t read_at(void* reader, std::uint64_t offset, std::uint8_t* data, std::size_t size) {
    auto* self = static_cast<FileReader*>(reader);
    const std::uint64_t end = self->file_size();
    if (end != 0) size = std::min<std::uint64_t>(size, end - std::min(offset, end));
    if (size == 0) return 0;
    std::span bytes(data, std::min<std::size_t>(size, G_MAXINT));
    self->read_flow_ =
        self->relayed_ ? self->relay_.read(offset, bytes) : self->pull(offset, bytes, end != 0);
    return self->read_flow_ == GST_FLOW_OK ? static_cast<std::int64_t>(bytes.size()) : -1;
  }

  [[nodiscard]] std::int64_t file_size() const {
    gint64 size = 0;
    return gst_pad_peer_query_duration(sink_, GST_FORMAT_BYTES, &size) ? std::max<gint64>(size, 0) : 0;
  }

  void measure() {
    std::int64_t end = 0;
    const HutugoStatus status =
        hutugo_reader_measure(reader_.get(), read_at, this, file_size(), &start_, &end);
    measured_ = status != HUTUGO_ERROR_IO;
    if (status != HUTUGO_OK) return;
    start_ = std::clamp(start_, -kLongestTime, kLongestTime);
    duration_ = std::clamp(end, start_, kLongestTime) - start_;
    outlets_->expect_start(start_);
    gst_element_post_message(element(), gst_message_new_duration_changed(GST_OBJECT_CAST(element())));
  }

  GstFlowReturn read_more() {
    if (!measured_) measure();
    if (destination_ && !move_to(*destination_)) return read_flow_;
    const std::span<std::uint8_t> room = splitter_.room(splitter_.appetite());
    const std::int64_t size = read_at(this, offset_, room.data(), room.size());
    if (size < 0) return read_flow_;
    offset_ += size;
    splitter_.filled(size);
    const GstFlowReturn flow = size == 0 ? finish_input() : take_packets(false);
    if (flow != GST_FLOW_EOS) return flow;
    if (std::exchange(snapping_, false)) {
      destination_ = current_.segment.start = current_.segment.time = current_.segment.position = key_time_;
      outlets_->seek(current_.segment, current_.seqnum);
      return GST_FLOW_OK;
    }
    const bool backwards = current_.segment.rate < 0;
    if (backwards && step_back(std::min(stretch_start_, outlets_->end_stretch()))) return GST_FLOW_OK;
    end_segment();
    return flow;
  }

  /// Chooses the stretch that ends at a time, unless the segment starts there.
  bool step_back(std::int64_t end) {
    const std::int64_t first = if_valid(current_.segment.start).value_or(0);
    destination_ = stretch_start_ = std::max(end - kStretch, first);
    outlets_->start_stretch(stretch_start_);
    return end > first;
  }

  /// Finds where to read on from, for a time. False if upstream failed.
  bool move_to(std::int64_t time) {
    std::uint64_t offset = 0;
    const HutugoStatus status =
        time == 0 ? HUTUGO_END
                  : hutugo_reader_seek(reader_.get(), read_at, this, file_size(), start_ + time, &offset);
    if (status == HUTUGO_ERROR_IO) return false;
    // If the file cannot be searched, reading from its start still arrives at the right frame.
    if (status != HUTUGO_OK) rewind();
    splitter_ = {};
    offset_ = offset;
    unreadable_ = 0;
    destination_.reset();
    return true;
  }

  void run() {
    const GstFlowReturn flow = Callback<&FileReader::read_more>::vfunc(element());
    if (flow == GST_FLOW_OK) return;
    gst_pad_pause_task(reading_pad());
    if (flow == GST_FLOW_EOS || flow == GST_FLOW_FLUSHING) return;
    if (flow != GST_FLOW_ERROR) GST_ELEMENT_FLOW_ERROR(element(), flow);
    send_to_all(gst_event_new_eos());
  }

  // ---- When upstream pushes ----

  GstFlowReturn chain(GstBuffer* given) {
    Buffer buffer(given);
    if (relayed_) return relay_.offer(std::move(buffer));
    if (passes_through_) {
      ++packets_;
      return gst_pad_push(only_pad_, buffer.release());
    }
    offset_ += gst_buffer_get_size(given);
    splitter_.append(given);
    const std::uint64_t before = packets_;
    const GstFlowReturn flow = take_packets(false);
    if (packets_ != before) estimate_duration();
    return flow;
  }

  /// The end of a file that is pushed cannot be looked at, so its duration is a guess until it has come.
  void estimate_duration() {
    const std::int64_t size = file_size();
    if (size == 0) return;
    const bool first = duration_.exchange(gst_util_uint64_scale(outlets_->position(), size, offset_)) < 0;
    if (first)
      gst_element_post_message(element(), gst_message_new_duration_changed(GST_OBJECT_CAST(element())));
  }

  gboolean sink_event(GstEvent* given) {
    Event event(given);
    const GstEventType type = GST_EVENT_TYPE(given);
    if (relayed_) {
      relay_.notice(given);
      return TRUE;
    }
    if (type == GST_EVENT_CAPS && only_pad_ != nullptr && offset_ == 0) {
      GstCaps* caps = nullptr;
      gst_event_parse_caps(given, &caps);
      // An encoder or a depayloader has done the work, and has its own timestamps.
      if (says_parsed(caps, true) && !passes_through_.exchange(true)) {
        gst_pad_push_event(only_pad_, gst_pad_get_sticky_event(sink_, GST_EVENT_STREAM_START, 0));
      }
    }
    if (passes_through_) return gst_pad_push_event(only_pad_, event.release());
    if (type == GST_EVENT_EOS) {
      if (finish_input() == GST_FLOW_EOS) duration_ = outlets_->position();
      end_segment();
      return TRUE;
    }
    if (type == GST_EVENT_FLUSH_STOP && !pulls()) {
      rewind();
      outlets_->seek(current_.segment, current_.seqnum);
    }
    if (GST_EVENT_IS_STICKY(given)) return TRUE;
    return gst_pad_event_default(sink_, GST_OBJECT_CAST(element()), event.release());
  }

  // ---- Seeking ----

  gboolean source_event(GstEvent* given) {
    Event event(given);
    if (GST_EVENT_TYPE(given) != GST_EVENT_SEEK || passes_through_)
      return gst_pad_push_event(sink_, event.release());
    Seek seek{};
    double rate = 0;
    GstFormat format{};
    GstSeekType start_type{};
    GstSeekType stop_type{};
    gint64 start = 0;
    gint64 stop = 0;
    gst_event_parse_seek(given, &rate, &format, &seek.flags, &start_type, &start, &stop_type, &stop);
    if (format != GST_FORMAT_TIME || (seek.flags & GST_SEEK_FLAG_INSTANT_RATE_CHANGE) != 0 || !can_seek()) {
      return FALSE;
    }
    seek.seqnum = gst_event_get_seqnum(given);
    const std::scoped_lock lock(seek_mutex_);
    // Each sink of a pipeline sends the same seek.
    if (std::exchange(latest_seek_, seek.seqnum) == seek.seqnum) return seek_worked_;

    const Owned<GRecMutex, g_rec_mutex_unlock> reading(stop_reading(seek));
    if (!GST_PAD_IS_ACTIVE(sink_)) return seek_worked_ = false;
    if (!measured_) measure();
    seek.segment = current_.segment;
    seek.segment.position = std::clamp<guint64>(outlets_->position(), seek.segment.start, seek.segment.stop);
    seek.segment.duration = duration_;
    seek_worked_ = gst_segment_do_seek(&seek.segment, rate, format, seek.flags, start_type, start, stop_type,
                                       stop, nullptr);
    if (seek_worked_) current_ = seek;
    start_segment();
    return seek_worked_;
  }

  /// Flushes if the seek asks for that, and returns the lock that keeps the file from being read.
  GRecMutex* stop_reading(const Seek& seek) {
    const auto flush = [&](GstEvent* made) {
      const Event event(made);
      if ((seek.flags & GST_SEEK_FLAG_FLUSH) == 0) return;
      gst_event_set_seqnum(made, seek.seqnum);
      if (pulls()) gst_pad_push_event(sink_, gst_event_ref(made));
      send_to_all(gst_event_ref(made), GST_SEQNUM_INVALID);
    };
    const bool takes_over = !pulls() && !relayed_.exchange(true);
    relay_.interrupt(true);
    flush(gst_event_new_flush_start());
    if (takes_over) {
      // Upstream's thread may still be cutting packets.
      GST_PAD_STREAM_LOCK(sink_);
      GST_PAD_STREAM_UNLOCK(sink_);
    }
    gst_pad_pause_task(reading_pad());
    GST_PAD_STREAM_LOCK(reading_pad());
    relay_.interrupt(!GST_PAD_IS_ACTIVE(sink_));
    flush(gst_event_new_flush_stop(TRUE));
    return GST_PAD_GET_STREAM_LOCK(reading_pad());
  }

  void start_segment() {
    GstSegment& segment = current_.segment;
    if (segment.rate > 0) {
      destination_ = if_valid(segment.start);
    } else {
      segment.stop = segment.position = std::min<guint64>(segment.stop, std::max<std::int64_t>(duration_, 0));
    }
    snapping_ = segment.rate > 0 && (current_.flags & GST_SEEK_FLAG_KEY_UNIT) != 0;
    key_time_ = if_valid(segment.start).value_or(0);
    outlets_->seek(segment, current_.seqnum);
    if (segment.rate < 0) step_back(if_valid(segment.stop).value_or(0));
    if ((current_.flags & GST_SEEK_FLAG_SEGMENT) != 0) {
      GstMessage* started =
          gst_message_new_segment_start(GST_OBJECT_CAST(element()), GST_FORMAT_TIME, segment.position);
      gst_message_set_seqnum(started, current_.seqnum);
      gst_element_post_message(element(), started);
    }
    start_task();
  }

  static gboolean query_function(GstPad* pad, GstObject* parent, GstQuery* query) {
    return static_cast<FileReader&>(of(parent)).answer(query) || gst_pad_query_default(pad, parent, query);
  }

  bool answer(GstQuery* query) {
    GstFormat format = GST_FORMAT_UNDEFINED;
    const bool seeking = GST_QUERY_TYPE(query) == GST_QUERY_SEEKING;
    if (seeking) gst_query_parse_seeking(query, &format, nullptr, nullptr, nullptr);
    if (GST_QUERY_TYPE(query) == GST_QUERY_DURATION) gst_query_parse_duration(query, &format, nullptr);
    if (format != GST_FORMAT_TIME || passes_through_) return false;
    if (!seeking) {
      gst_query_set_duration(query, format, duration_);
      return duration_ >= 0;
    }
    gst_query_set_seeking(query, format, can_seek(), 0, duration_);
    return true;
  }

  GstPad* sink_;
  Owned<GstPad, gst_object_unref> spare_pad_{
      GST_PAD(gst_object_ref_sink(gst_pad_new("reader", GST_PAD_SINK)))};
  /// From the first seek on, a file that is pushed is read through the relay.
  std::atomic<bool> relayed_ = false;
  Relay relay_;
  std::atomic<bool> passes_through_ = false;
  Splitter splitter_;
  Reader reader_;
  std::optional<Outlets> outlets_;
  std::uint64_t offset_ = 0;
  std::uint64_t unreadable_ = 0;
  GstFlowReturn read_flow_ = GST_FLOW_OK;

  std::atomic<bool> measured_ = false;
  std::int64_t start_ = 0;
  std::atomic<std::int64_t> duration_ = -1;

  std::recursive_mutex seek_mutex_;
  Seek current_{};
  guint32 latest_seek_ = GST_SEQNUM_INVALID;
  bool seek_worked_ = false;
  /// The time to find before reading on, and the latest such time when going backwards.
  std::optional<std::int64_t> destination_;
  std::int64_t stretch_start_ = 0;
  bool snapping_ = false;
  std::int64_t key_time_ = 0;

  std::atomic<std::uint64_t> packets_ = 0;
  std::atomic<std::uint64_t> bytes_skipped_ = 0;
};

struct Parser : FileReader {
  explicit Parser(GstElement* element) : FileReader(element) {
    only_pad_ = source_pad("src", "src");
    gst_element_add_pad(element, only_pad_);
  }

  static void define(Class* type) {
    describe_element(type, "Hutugo parser", "Codec/Parser",
                     "Finds the packets of a .htg file that has one stream");
    define_input(type, kAnyStream);
    add_template(type, "src", GST_PAD_SRC, parse_caps(kAnyParsedStream));
  }
};

struct Demuxer : FileReader {
  using FileReader::FileReader;

  static void define(Class* type) {
    describe_element(type, "Hutugo demuxer", "Codec/Demuxer", "Separates the streams of a .htg file");
    define_input(type, std::string(kContainerType) +
                           "; video/x-hutugo, parsed=false; audio/x-hutugo, parsed=false; "
                           "application/x-hutugo, parsed=false");
    add_template(type, "video_%u", GST_PAD_SRC, stream_caps(HUTUGO_VIDEO), GST_PAD_SOMETIMES);
    add_template(type, "audio_%u", GST_PAD_SRC, stream_caps(HUTUGO_AUDIO), GST_PAD_SOMETIMES);
    add_template(type, "data_%u", GST_PAD_SRC, stream_caps(HUTUGO_BYTES), GST_PAD_SOMETIMES);
  }
};

}  // namespace

GType parser_type() { return type_of<Parser>(GST_TYPE_ELEMENT, "GstHutugoParse"); }
GType demuxer_type() { return type_of<Demuxer>(GST_TYPE_ELEMENT, "GstHutugoDemux"); }

}  // namespace hutugo::gst
