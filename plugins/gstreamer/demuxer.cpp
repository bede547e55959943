// hutugodemux, and hutugoparse, which is the same reader with one pad that is always there. It is not a
// GstBaseParse, which would copy each packet and guess where to seek.

#include <atomic>
#include <mutex>

#include "codec.hpp"
#include "media_types.hpp"
#include "outlets.hpp"
#include "splitter.hpp"
#include "timestamps.hpp"

namespace hutugo::gst {
namespace {

class FileReader : public Element {
 public:
  using Class = GstElementClass;

  explicit FileReader(GstElement* element) : Element(element), sink_(make_pad("sink", "sink")) {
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

  gboolean choose_mode() {
    const Query query(gst_query_new_scheduling());
    const bool random = gst_pad_peer_query(sink_, query.get()) &&
                        gst_query_has_scheduling_mode_with_flags(query.get(), GST_PAD_MODE_PULL,
                                                                 GST_SCHEDULING_FLAG_SEEKABLE);
    return gst_pad_activate_mode(sink_, random ? GST_PAD_MODE_PULL : GST_PAD_MODE_PUSH, TRUE);
  }

  gboolean set_mode(GstPadMode mode, gboolean active) {
    if (!active) return mode != GST_PAD_MODE_PULL || gst_pad_stop_task(sink_);
    outlets_.emplace(element(), [this](std::uint32_t kind, unsigned n) { return pad_for(kind, n); });
    rewind();
    measured_ = passes_through_ = false;
    duration_ = -1;
    current_ = {};
    gst_segment_init(&current_.segment, GST_FORMAT_TIME);
    awaited_.reset();
    return mode != GST_PAD_MODE_PULL || start_task();
  }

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
  }

  void send_to_all(GstEvent* event) {
    if (current_.seqnum != GST_SEQNUM_INVALID) gst_event_set_seqnum(event, current_.seqnum);
    gst_pad_event_default(sink_, GST_OBJECT_CAST(element()), event);
  }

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
      check_single(info);
      report_skipped();
      ++packets_;
      const GstFlowReturn flow = outlets_->send(info, Buffer(gst_buffer_copy(packet.get())));
      if (flow != GST_FLOW_OK) return flow;
    }
    return GST_FLOW_OK;
  }

  void check_single(const HutugoInfo& info) {
    if (outlets_->empty()) first_kind_ = info.kind;
    if (only_pad_ != nullptr &&
        (info.stream_count > 1 || info.stream_index != 0 || info.kind != first_kind_)) {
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

  GstFlowReturn finish_input() {
    const GstFlowReturn flow = take_packets(true);
    if (flow != GST_FLOW_OK) return flow;
    if (outlets_->empty() && (offset_ != 0 || only_pad_ == nullptr)) throw no_packets(offset_);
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
    const std::int64_t end = if_valid(current_.segment.stop).value_or(outlets_->position());
    GstMessage* done = gst_message_new_segment_done(GST_OBJECT_CAST(element()), GST_FORMAT_TIME, end);
    gst_message_set_seqnum(done, current_.seqnum);
    gst_element_post_message(element(), done);
    send_to_all(gst_event_new_segment_done(GST_FORMAT_TIME, end));
  }

  // ---- When we pull ----

  gboolean start_task() {
    return gst_pad_start_task(
        sink_, [](void* self) { static_cast<FileReader*>(self)->run(); }, this, nullptr);
  }

  /// Has upstream write straight into `bytes`. Returns how many there were, or -1 and sets `read_flow_`.
  static std::int64_t read_at(void* reader, std::uint64_t offset, std::uint8_t* bytes, std::size_t size) {
    auto* self = static_cast<FileReader*>(reader);
    size = std::min<std::size_t>(size, G_MAXINT);
    if (size == 0) return 0;
    const Buffer place(gst_buffer_new_wrapped_full({}, bytes, size, 0, size, nullptr, nullptr));
    GstBuffer* filled = place.get();
    self->read_flow_ = gst_pad_pull_range(self->sink_, offset, size, &filled);
    if (self->read_flow_ == GST_FLOW_EOS) return 0;
    return self->read_flow_ == GST_FLOW_OK ? static_cast<std::int64_t>(gst_buffer_get_size(filled)) : -1;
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
    const std::span<std::uint8_t> room = splitter_.room(splitter_.appetite());
    const std::int64_t size = read_at(this, offset_, room.data(), room.size());
    if (size < 0) return read_flow_;
    offset_ += size;
    splitter_.filled(size);
    const GstFlowReturn flow = size == 0 ? finish_input() : take_packets(false);
    if (flow == GST_FLOW_EOS) end_segment();
    return flow;
  }

  void run() {
    const GstFlowReturn flow = Callback<&FileReader::read_more>::vfunc(element());
    if (flow == GST_FLOW_OK) return;
    gst_pad_pause_task(sink_);
    if (flow == GST_FLOW_EOS || flow == GST_FLOW_FLUSHING) return;
    if (flow != GST_FLOW_ERROR) GST_ELEMENT_FLOW_ERROR(element(), flow);
    send_to_all(gst_event_new_eos());
  }

  // ---- When upstream pushes ----

  GstFlowReturn chain(GstBuffer* given) {
    Buffer buffer(given);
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
    if (size == 0 || measured_) return;
    const bool first = duration_.exchange(gst_util_uint64_scale(outlets_->position(), size, offset_)) < 0;
    if (first)
      gst_element_post_message(element(), gst_message_new_duration_changed(GST_OBJECT_CAST(element())));
  }

  gboolean sink_event(GstEvent* given) {
    Event event(given);
    const GstEventType type = GST_EVENT_TYPE(given);
    if (type == GST_EVENT_CAPS && only_pad_ != nullptr && offset_ == 0) {
      GstCaps* caps = nullptr;
      gst_event_parse_caps(given, &caps);
      // An encoder or a depayloader has done the work, and has its own timestamps.
      if (says_parsed(caps, true) && !std::exchange(passes_through_, true)) {
        gst_pad_push_event(only_pad_, gst_pad_get_sticky_event(sink_, GST_EVENT_STREAM_START, 0));
      }
    }
    if (passes_through_) return gst_pad_push_event(only_pad_, event.release());
    if (type == GST_EVENT_EOS) {
      if (finish_input() == GST_FLOW_EOS && !pulls() && current_.segment.stop == GST_CLOCK_TIME_NONE) {
        duration_ = outlets_->position();
        measured_ = true;
      }
      end_segment();
      return TRUE;
    }
    if (type == GST_EVENT_FLUSH_STOP && !pulls()) start_again();
    if (GST_EVENT_IS_STICKY(given)) return TRUE;
    return gst_pad_event_default(sink_, GST_OBJECT_CAST(element()), event.release());
  }

  void start_again() {
    const std::scoped_lock lock(seek_mutex_);
    if (awaited_) current_ = *std::exchange(awaited_, {});
    rewind();
    outlets_->seek(current_.segment, current_.seqnum, false);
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
    if (format != GST_FORMAT_TIME || rate <= 0 || (seek.flags & GST_SEEK_FLAG_INSTANT_RATE_CHANGE) != 0)
      return FALSE;
    seek.seqnum = gst_event_get_seqnum(given);
    const auto place = [&] {
      seek.segment = current_.segment;
      seek.segment.position = std::clamp<guint64>(position_, seek.segment.start, seek.segment.stop);
      seek.segment.duration = measured_ ? duration_.load() : -1;
      return gst_segment_do_seek(&seek.segment, rate, format, seek.flags, start_type, start, stop_type, stop,
                                 nullptr);
    };
    // Each sink of a pipeline sends the same seek.
    if (latest_seek_.exchange(seek.seqnum) == seek.seqnum) return seek_worked_;
    seek_worked_ = pulls() ? seek_by_reading(seek, place) : seek_by_replay(seek, place);
    return seek_worked_;
  }

  bool seek_by_reading(Seek& seek, const std::function<bool()>& place) {
    const auto flush = [&](GstEvent* made) {
      const Event event(made);
      if ((seek.flags & GST_SEEK_FLAG_FLUSH) == 0) return;
      gst_event_set_seqnum(made, seek.seqnum);
      gst_pad_push_event(sink_, gst_event_ref(made));
      gst_pad_event_default(sink_, GST_OBJECT_CAST(element()), gst_event_ref(made));
    };
    flush(gst_event_new_flush_start());
    gst_pad_pause_task(sink_);
    GST_PAD_STREAM_LOCK(sink_);
    const Owned<GRecMutex, g_rec_mutex_unlock> locked(GST_PAD_GET_STREAM_LOCK(sink_));
    flush(gst_event_new_flush_stop(TRUE));
    if (!pulls()) return false;

    if (!measured_) measure();
    position_ = outlets_->position();
    const bool valid = place();
    if (valid) current_ = seek;
    // If the file cannot be searched, reading from its start still arrives at the right frame.
    std::uint64_t offset = 0;
    const std::int64_t time = start_ + if_valid(current_.segment.start).value_or(0);
    if (time == start_ ||
        hutugo_reader_seek(reader_.get(), read_at, this, file_size(), time, &offset) != HUTUGO_OK) {
      rewind();
    } else {
      splitter_ = {};
      offset_ = offset;
    }
    outlets_->seek(current_.segment, current_.seqnum, (seek.flags & GST_SEEK_FLAG_KEY_UNIT) != 0);
    if ((current_.flags & GST_SEEK_FLAG_SEGMENT) != 0) {
      gst_element_post_message(
          element(),
          gst_message_new_segment_start(GST_OBJECT_CAST(element()), GST_FORMAT_TIME, current_.segment.start));
    }
    return start_task() && valid;
  }

  /// Has upstream send the file again. The packets before the time are dropped without being decoded.
  bool seek_by_replay(Seek& seek, const std::function<bool()>& place) {
    {
      const std::scoped_lock lock(seek_mutex_);
      if ((seek.flags & GST_SEEK_FLAG_FLUSH) == 0 || !place()) return false;
      awaited_ = seek;
    }
    GstEvent* to_start = gst_event_new_seek(1, GST_FORMAT_BYTES, GST_SEEK_FLAG_FLUSH, GST_SEEK_TYPE_SET, 0,
                                            GST_SEEK_TYPE_NONE, -1);
    gst_event_set_seqnum(to_start, seek.seqnum);
    if (gst_pad_push_event(sink_, to_start)) return true;
    const std::scoped_lock lock(seek_mutex_);
    awaited_.reset();
    return false;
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
    gboolean seekable = pulls();
    const Query upstream(gst_query_new_seeking(GST_FORMAT_BYTES));
    if (!seekable && gst_pad_peer_query(sink_, upstream.get())) {
      gst_query_parse_seeking(upstream.get(), nullptr, &seekable, nullptr, nullptr);
    }
    gst_query_set_seeking(query, format, seekable, 0, duration_);
    return true;
  }

  GstPad* sink_;
  std::atomic<bool> passes_through_ = false;
  Splitter splitter_;
  Reader reader_;
  std::optional<Outlets> outlets_;
  std::uint32_t first_kind_ = 0;
  std::uint64_t offset_ = 0;
  std::uint64_t unreadable_ = 0;
  GstFlowReturn read_flow_ = GST_FLOW_OK;

  std::atomic<bool> measured_ = false;
  std::int64_t start_ = 0;
  std::atomic<std::int64_t> duration_ = -1;
  std::atomic<std::int64_t> position_ = 0;

  std::mutex seek_mutex_;
  Seek current_{};
  /// It takes effect when upstream has flushed.
  std::optional<Seek> awaited_;
  std::atomic<guint32> latest_seek_ = GST_SEQNUM_INVALID;
  std::atomic<bool> seek_worked_ = false;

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
