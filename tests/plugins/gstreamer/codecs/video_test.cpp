// hutugovideoenc and hutugovideodec.

#include <gst/video/video.h>

#include <algorithm>
#include <set>

#include "plugins/gstreamer/material.hpp"

namespace hutugo::test {
namespace {

const std::string kVideoCodec = "hutugovideoenc ! hutugovideodec";

GstVideoInfo info_of(const std::string& caps) {
  GstVideoInfo info;
  EXPECT_TRUE(gst_video_info_from_caps(&info, Caps(gst_caps_from_string(caps.c_str())).get())) << caps;
  return info;
}

/// One frame that does not compress and one that does. No bit of either is known to be zero.
Samples any_frames(const std::string& caps, std::size_t size = 0) {
  if (size == 0) size = info_of(caps).size;
  return at_frame_rate({{caps, noise(size)}, {caps, drift(size)}});
}

/// The same, with room to the right of and below the picture.
Samples padded_frames(const std::string& caps) {
  GstVideoInfo info = info_of(caps);
  GstVideoAlignment padding{0, 70, 0, 138, {}};
  EXPECT_TRUE(gst_video_info_align(&info, &padding));
  Samples frames = any_frames(caps, info.size);
  for (Sample& frame : frames) {
    frame.metas = {frame.to_buffer().release(), gst::unref};
    gst_buffer_add_video_meta_full(frame.metas.get(), {}, GST_VIDEO_INFO_FORMAT(&info), info.width,
                                   info.height, info.finfo->n_planes, info.offset, info.stride);
  }
  return frames;
}

/// The pixels of each frame, as GStreamer's own code for the format reads them.
Samples unpacked(Samples frames) {
  for (Sample& sample : frames) {
    const GstVideoInfo info = info_of(sample.caps);
    const Buffer buffer = sample.to_buffer();
    GstVideoFrame frame;
    if (!gst_video_frame_map(&frame, &info, buffer.get(), GST_MAP_READ)) return {};
    const std::size_t pixel = gst_video_format_get_info(info.finfo->unpack_format)->pixel_stride[0];
    const auto flags =
        GST_VIDEO_INFO_IS_INTERLACED(&info) ? GST_VIDEO_PACK_FLAG_INTERLACED : GST_VIDEO_PACK_FLAG_NONE;
    Bytes line((info.width + 64) * pixel);
    sample.bytes.clear();
    for (int y = 0; y < GST_VIDEO_INFO_FIELD_HEIGHT(&info); ++y) {
      info.finfo->unpack_func(info.finfo, flags, line.data(), frame.data, frame.info.stride, 0, y,
                              info.width);
      sample.bytes.insert(sample.bytes.end(), line.data(), line.data() + info.width * pixel);
    }
    gst_video_frame_unmap(&frame);
  }
  return frames;
}

std::vector<std::string> raw_video_formats() {
  guint count = 0;
  const GstVideoFormat* formats = gst_video_formats_raw(&count);
  std::vector<std::string> names;
  for (const GstVideoFormat format : std::span(formats, count))
    names.emplace_back(gst_video_format_to_string(format));
  EXPECT_GT(names.size(), 100);
  return names;
}

std::size_t distinct_addresses(const Samples& samples) {
  std::set<const void*> addresses;
  for (const Sample& sample : samples) addresses.insert(sample.address);
  return addresses.size();
}

TEST(Video, EveryRawFormatKeepsEveryBitWithEachCoder) {
  for (const std::string& coder : kMainCoders) {
    Harness codec("hutugovideoenc coder=" + coder + " ! hutugovideodec");
    for (const std::string& format : raw_video_formats()) {
      // At this size only one format has padding, which comes back as zeros.
      Samples frames =
          any_frames(video_caps(format, 384, format.find("128") != std::string::npos ? 256 : 64));
      for (Sample& frame : frames) {
        if (format == "NV12_16L32S") std::fill(frame.bytes.begin() + 384 * 96, frame.bytes.end(), 0);
      }
      const Samples decoded = codec.pass(frames);
      EXPECT_TRUE(same_bytes(decoded, frames)) << format << " " << coder << " " << codec.errors();
      EXPECT_TRUE(has_caps(decoded.at(0).caps, frames[0].caps));
    }
  }
}

TEST(Video, EveryRawFormatIsExactAtOddSizesAndPaddedStrides) {
  for (const std::string& format : raw_video_formats()) {
    Harness codec("hutugovideoenc gop=2 ! hutugovideodec");
    for (const auto& [width, height] : {std::pair{1, 1}, {2, 3}, {7, 5}, {101, 75}}) {
      const std::string caps = video_caps(format, width, height);
      for (const Samples& frames : {any_frames(caps), padded_frames(caps)}) {
        EXPECT_TRUE(same_bytes(unpacked(codec.pass(frames)), unpacked(frames)))
            << caps << (frames[0].metas ? " padded " : " ") << codec.errors();
      }
    }
  }
}

TEST(Video, TheLastChromaRowAndColumnSurviveAtEverySmallSize) {
  Harness codec("hutugovideoenc threads=3 ! hutugovideodec threads=3");
  for (int height = 1; height <= 260; height += height < 10 ? 1 : 31) {
    for (int width = 1; width <= 9; ++width) {
      const Samples frames = any_frames(video_caps("I420", width, height));
      EXPECT_TRUE(same_bytes(unpacked(codec.pass(frames)), unpacked(frames))) << width << "x" << height;
    }
  }
}

TEST(Video, RowsMayRunUpwards) {
  Samples frames = any_frames(video_caps("BGRx", 31, 17));
  for (Sample& frame : frames) {
    frame.metas = {frame.to_buffer().release(), gst::unref};
    gsize offset[GST_VIDEO_MAX_PLANES] = {std::size_t{16} * 31 * 4};
    gint stride[GST_VIDEO_MAX_PLANES] = {-31 * 4};
    gst_buffer_add_video_meta_full(frame.metas.get(), {}, GST_VIDEO_FORMAT_BGRx, 31, 17, 1, offset, stride);
  }
  EXPECT_TRUE(same_bytes(unpacked(through(kVideoCodec, frames)), unpacked(frames)));
}

TEST(Video, PlanesMayBeInSeparateMemories) {
  const Samples frames = photo_pan(64, 48, 3);
  Harness codec("hutugovideoenc gop=3 ! hutugovideodec");
  codec.prepare(frames[0].caps);
  for (const Sample& frame : frames) {
    Buffer buffer(gst_buffer_new_memdup(frame.bytes.data(), 64 * 48));
    codec.push(
        Buffer(gst_buffer_append(buffer.release(), gst_buffer_new_memdup(&frame.bytes[64 * 48], 64 * 24))));
  }
  EXPECT_TRUE(same_bytes(codec.take(), frames));
}

TEST(Video, EveryCoderAndOptionIsExact) {
  const Samples frames = photo_pan(160, 96, 3);
  std::vector<std::string> settings = {"effort=best",
                                       "effort=best gop=3",
                                       "gop=2",
                                       "protection=repair",
                                       "parity=0",
                                       "parity=100",
                                       "coder=tunstall protection=check",
                                       "coder=extended-huffman order=3",
                                       "coder=markov-huffman order=2",
                                       "coder=markov-adaptive-huffman order=2"};
  for (const std::string& coder : coders_of("hutugovideoenc")) settings.push_back("coder=" + coder);
  ASSERT_EQ(settings.size(), 22);
  std::set<Bytes> streams;
  for (const std::string& options : settings) {
    const Samples packets = through("hutugovideoenc " + options, frames);
    EXPECT_TRUE(same_stream(through("hutugovideodec", packets), frames)) << options;
    streams.insert(joined(packets));
  }
  // `auto` may agree with one coder.
  EXPECT_GE(streams.size(), settings.size() - 1) << "an option has no effect";
}

TEST(Video, ThreadsDoNotChangeTheBytes) {
  const Samples frames = photo_pan(1280, 720, 2);
  EXPECT_TRUE(
      same_bytes(through("hutugovideoenc threads=1", frames), through("hutugovideoenc threads=5", frames)));
}

TEST(Video, OptionsMayChangeWhilePlaying) {
  const Samples frames = photo_pan(160, 96, 4);
  Harness encoder("hutugovideoenc");
  Samples packets = encoder.pass(part(frames, 0, 2));
  encoder.set("hutugovideoenc", "parity", "100");
  for (const Sample& packet : encoder.pass(part(frames, 2))) packets.push_back(packet);
  EXPECT_GT(packets.at(2).bytes.size(), packets[1].bytes.size() * 3 / 2);
  EXPECT_TRUE(same_stream(through("hutugovideodec", packets), frames));
}

TEST(Video, KeyFramesFollowGopAndRequests) {
  const Samples frames = photo_pan(64, 48, 8);
  Harness encoder("hutugovideoenc gop=4");
  std::string kinds;
  for (const Sample& frame : frames) {
    if (kinds.size() == 6) {
      gst_harness_push_upstream_event(
          encoder.get(), gst_video_event_new_upstream_force_key_unit(GST_CLOCK_TIME_NONE, TRUE, 1));
    }
    kinds += encoder.pass({frame}).at(0).has(GST_BUFFER_FLAG_DELTA_UNIT) ? '-' : 'K';
  }
  EXPECT_EQ(kinds, "K---K-K-");
}

TEST(Video, ColourHdrFieldOrderAndAspectSurvive) {
  for (const char* more : {
           ", colorimetry=1:4:0:0",
           ", colorimetry=bt601, chroma-site=jpeg",
           ", colorimetry=bt709, chroma-site=dv",
           ", colorimetry=bt2100-hlg, chroma-site=cosited",
           ", colorimetry=bt2100-pq, chroma-site=mpeg2, content-light-level=(string)1000:400",
           ", mastering-display-info=(string)34000:16000:13250:34500:7500:3000:15635:16450:10000000:1",
           ", interlace-mode=interleaved, field-order=bottom-field-first, pixel-aspect-ratio=10/11",
           ", interlace-mode=interleaved, field-order=top-field-first",
           ", interlace-mode=interleaved",
           ", multiview-mode=side-by-side, camera=(string)left",
       }) {
    const Samples frames = any_frames(video_caps("I420", 720, 486, more));
    const Samples decoded = through(kVideoCodec, frames);
    ASSERT_TRUE(same_stream(unpacked(decoded), unpacked(frames))) << more;
    EXPECT_TRUE(has_caps(decoded[1].caps, frames[1].caps));
  }
}

TEST(Video, EachFrameKeepsItsFieldFlags) {
  constexpr std::uint32_t kWoven = GST_VIDEO_BUFFER_FLAG_INTERLACED;
  const std::pair<std::string, std::vector<std::uint32_t>> cases[] = {
      {video_caps("UYVY", 32, 16, ", interlace-mode=mixed"),
       {0, kWoven, kWoven | GST_VIDEO_BUFFER_FLAG_TFF, GST_VIDEO_BUFFER_FLAG_RFF}},
      {"video/x-raw(format:Interlaced), format=UYVY, width=32, height=16, framerate=25/1, "
       "interlace-mode=alternate",
       {kWoven | GST_VIDEO_BUFFER_FLAG_TOP_FIELD, kWoven | GST_VIDEO_BUFFER_FLAG_BOTTOM_FIELD}}};
  for (const auto& [caps, flags] : cases) {
    Samples frames;
    for (const std::uint32_t each : flags)
      frames.push_back({.caps = caps, .bytes = drift(info_of(caps).size, each), .flags = each});
    const Samples decoded = through(kVideoCodec, at_frame_rate(frames));
    ASSERT_TRUE(same_bytes(decoded, frames)) << caps;
    for (std::size_t i = 0; i < flags.size(); ++i) {
      EXPECT_EQ(decoded[i].flags & ~GST_BUFFER_FLAG_DISCONT, flags[i]) << caps;
      EXPECT_TRUE(has_caps(decoded[i].caps, caps));
    }
  }
}

TEST(Video, TimecodesAndCaptionsTravelInThePacket) {
  Samples frames = photo_pan(32, 16, 1);
  const Bytes caption = {0xFC, 0x94, 0x20};
  frames[0].metas = {frames[0].to_buffer().release(), gst::unref};
  gst_buffer_add_video_time_code_meta_full(frames[0].metas.get(), 25, 1, nullptr, {}, 10, 20, 30, 4, 0);
  gst_buffer_add_video_caption_meta(frames[0].metas.get(), GST_VIDEO_CAPTION_TYPE_CEA708_RAW, caption.data(),
                                    3);
  Samples packets = through("hutugovideoenc", frames);
  packets.at(0).metas.reset();
  const Sample decoded = through("hutugovideodec", packets).at(0);
  const GstVideoTimeCodeMeta* timecode = gst_buffer_get_video_time_code_meta(decoded.metas.get());
  const GstVideoCaptionMeta* restored = gst_buffer_get_video_caption_meta(decoded.metas.get());
  ASSERT_TRUE(timecode != nullptr && restored != nullptr);
  EXPECT_STREQ(gst::Text(gst_video_time_code_to_string(&timecode->tc)).get(), "10:20:30:04");
  EXPECT_EQ(Bytes(restored->data, restored->data + restored->size), caption);
}

TEST(Video, ThePacketsOwnTimesServeWhenItsBufferHasNone) {
  Samples frames = at_frame_rate(photo_pan(32, 16, 3), 7 * GST_SECOND + 1);
  frames[2].pts += 12345;
  frames[2].duration = 777;
  Samples packets = through("hutugovideoenc", frames);
  for (Sample& packet : packets) packet.duration = GST_CLOCK_TIME_NONE;
  EXPECT_TRUE(same_stream(through("hutugovideodec", packets), frames));
  for (Sample& packet : packets) packet.pts = packet.dts = packet.duration = GST_CLOCK_TIME_NONE;
  EXPECT_TRUE(same_stream(through("hutugovideodec", packets), frames));
}

TEST(Video, AMosaicIsPredictedFromSamplesOfItsOwnColour) {
  for (const std::string order : {"bggr", "gbrg", "grbg", "rggb"}) {
    Sample mosaic = photo_pan(256, 128, 1)[0];
    mosaic.bytes.resize(std::size_t{256} * 128);
    for (std::size_t i = 0; i < mosaic.bytes.size(); ++i) mosaic.bytes[i] >>= i % 2 + i / 256 % 2;
    mosaic.caps = video_caps("GRAY8", 256, 128);
    const std::size_t as_grey = joined(through("hutugovideoenc", {mosaic})).size();
    mosaic.caps = "video/x-bayer, format=" + order + ", width=256, height=128, framerate=25/1";
    const Samples packets = through("hutugovideoenc", {mosaic});
    EXPECT_LT(joined(packets).size(), as_grey * 9 / 10);
    const Samples decoded = through("hutugovideodec", packets);
    ASSERT_TRUE(same_stream(decoded, {mosaic}));
    EXPECT_TRUE(has_caps(decoded[0].caps, mosaic.caps));
  }
  const std::string camera =
      "videotestsrc num-buffers=2 ! video/x-bayer, format=grbg, width=102, height=76 ! ";
  // Each row is padded from 102 bytes to 104, and padding comes back as zeros.
  Samples filmed = output_of(camera + "identity");
  for (Sample& frame : filmed) {
    ASSERT_EQ(frame.bytes.size(), 104 * 76);
    for (std::size_t row = 0; row < 76; ++row)
      frame.bytes[104 * row + 102] = frame.bytes[104 * row + 103] = 0;
  }
  EXPECT_TRUE(same_stream(output_of(camera + kVideoCodec), filmed));
}

TEST(Video, DepthWithLargeAreasOfZeroCompresses) {
  const Picture photo = media_picture("photo16.ppm");
  Sample depth{video_caps("GRAY16_LE", 640, 480), Bytes(std::size_t{640} * 480 * 2), 0, kFrameTime};
  for (std::size_t y = 0; y < 200; ++y) {
    for (std::size_t x = 0; x < 300; ++x)
      GST_WRITE_UINT16_LE(&depth.bytes[2 * ((y + 99) * 640 + x + 77)], photo.at(x, y) >> 4);
  }
  const Samples packets = through("hutugovideoenc", {depth});
  EXPECT_LT(joined(packets).size(), depth.bytes.size() / 4);
  EXPECT_TRUE(same_stream(through("hutugovideodec", packets), {depth}));
}

TEST(Video, SizeAndFormatMayChangeMidStream) {
  Samples frames;
  for (const std::string& caps :
       {video_caps("I420", 64, 48), video_caps("I420", 128, 32), video_caps("UYVY", 128, 32),
        video_caps("UYVY", 128, 32, ", colorimetry=bt709"), video_caps("I420", 64, 48)}) {
    for (const Sample& frame : any_frames(caps)) frames.push_back(frame);
  }
  frames = at_frame_rate(frames);
  Samples packets = through("hutugovideoenc gop=30", frames);
  for (Sample& packet : packets) packet.caps = "video/x-hutugo";
  const Samples decoded = through("hutugovideodec", packets);
  ASSERT_TRUE(same_stream(decoded, frames));
  for (std::size_t i = 0; i < frames.size(); ++i) EXPECT_TRUE(has_caps(decoded[i].caps, frames[i].caps));
}

TEST(Video, EachFrameComesOutBeforeTheNextGoesIn) {
  Harness codec("hutugovideoenc gop=4 threads=4 ! hutugovideodec threads=4");
  gst_harness_set_live(codec.get(), TRUE);
  gst_harness_set_upstream_latency(codec.get(), kFrameTime);
  for (const Sample& frame : any_frames(video_caps("v210", 1920, 1080)))
    EXPECT_TRUE(same_stream(codec.pass({frame}), {frame}));
  EXPECT_EQ(gst_harness_query_latency(codec.get()), kFrameTime);
  EXPECT_TRUE(gst_pad_peer_query(codec.get()->srcpad, gst::Query(gst_query_new_drain()).get()));
  EXPECT_TRUE(codec.finish().empty());
}

TEST(Video, FramesThatWereSkippedOnPurposeAreNoDamage) {
  Samples packets = through("hutugovideoenc", photo_pan(64, 48, 8));
  for (Sample& packet : packets) packet.caps = "video/x-unknown, codec-id=V_MS/VFW/FOURCC, fourcc=HTGO";
  packets[6].flags |= GST_BUFFER_FLAG_DISCONT;
  Harness late("hutugovideodec");
  late.push(packets[0]);
  gst_harness_push_upstream_event(late.get(), gst_event_new_qos(GST_QOS_TYPE_UNDERFLOW, 2, kFrameTime, 0));
  EXPECT_EQ(late.pass(part(packets, 6)).size(), 3);
  EXPECT_EQ(late.warnings(), "");

  Harness ended("hutugovideodec");
  ended.prepare(packets[0].caps);
  GstSegment segment;
  gst_segment_init(&segment, GST_FORMAT_TIME);
  segment.stop = kFrameTime;
  ended.push(gst_event_new_segment(&segment));
  for (const std::size_t i : {0, 1, 5}) ended.push(packets[i]);
  EXPECT_EQ(ended.take().size(), 1);
  EXPECT_EQ(ended.warnings(), "");
}

TEST(Video, AFlushStartsAgainWithAKeyFrame) {
  const Samples frames = photo_pan(64, 48, 6);
  Harness codec("hutugovideoenc gop=30 ! hutugovideodec on-damage=fail");
  codec.pass(part(frames, 3));
  codec.flush();
  EXPECT_TRUE(same_stream(codec.finish(frames), frames));
  EXPECT_EQ(codec.errors(), "");
}

TEST(Video, PacketsAndFramesUseTheSameMemoryAgain) {
  const Samples frames = photo_pan(320, 240, 40, 0);
  const Samples packets = through("hutugovideoenc", frames);
  EXPECT_EQ(distinct_addresses(packets), 1);
  EXPECT_LE(distinct_addresses(through("hutugovideodec", packets)), 2);
}

TEST(Video, TheEncoderHoldsItsInputOnlyToPredictFromIt) {
  const Sample frame = photo_pan(64, 48, 1)[0];
  for (const int gop : {1, 2}) {
    Harness encoder("hutugovideoenc gop=" + std::to_string(gop));
    encoder.prepare(frame.caps);
    const Buffer input = frame.to_buffer();
    encoder.push(Buffer(gst_buffer_ref(input.get())));
    EXPECT_EQ(GST_MINI_OBJECT_REFCOUNT_VALUE(input.get()), gop);
    encoder.flush();
    EXPECT_EQ(GST_MINI_OBJECT_REFCOUNT_VALUE(input.get()), 1);
  }
}

TEST(Video, TheEncoderOffersAPoolAndTakesStrides) {
  Harness encoder("hutugovideoenc");
  const std::string caps = video_caps("NV12", 64, 48);
  encoder.prepare(caps);
  const gst::Query query(gst_query_new_allocation(Caps(gst_caps_from_string(caps.c_str())).get(), TRUE));
  ASSERT_TRUE(gst_pad_peer_query(encoder.get()->srcpad, query.get()));
  EXPECT_EQ(gst_query_get_n_allocation_pools(query.get()), 1);
  EXPECT_TRUE(gst_query_find_allocation_meta(query.get(), GST_VIDEO_META_API_TYPE, nullptr));
}

TEST(Video, TheDecoderWritesStraightIntoDownstreamsPool) {
  const Samples frames = photo_pan(64, 48, 6);
  const Owned<GstBufferPool, gst_object_unref> pool(gst_video_buffer_pool_new());
  GstStructure* config = gst_buffer_pool_get_config(pool.get());
  const GstVideoAlignment padding{0, 0, 0, 64, {}};
  gst_buffer_pool_config_set_params(config, Caps(gst_caps_from_string(frames[0].caps.c_str())).get(),
                                    frames[0].bytes.size(), 0, 0);
  gst_buffer_pool_config_add_option(config, GST_BUFFER_POOL_OPTION_VIDEO_META);
  gst_buffer_pool_config_add_option(config, GST_BUFFER_POOL_OPTION_VIDEO_ALIGNMENT);
  gst_buffer_pool_config_set_video_alignment(config, &padding);
  ASSERT_TRUE(gst_buffer_pool_set_config(pool.get(), config));

  Harness codec("hutugovideoenc gop=3 ! hutugovideodec");
  gst_pad_add_probe(
      codec.get()->sinkpad, GST_PAD_PROBE_TYPE_QUERY_DOWNSTREAM,
      [](GstPad*, GstPadProbeInfo* info, void* offered) {
        GstQuery* query = GST_PAD_PROBE_INFO_QUERY(info);
        if (GST_QUERY_TYPE(query) != GST_QUERY_ALLOCATION) return GST_PAD_PROBE_OK;
        gst_query_add_allocation_pool(query, GST_BUFFER_POOL(offered), 128 * 48 * 3 / 2, 0, 2);
        gst_query_add_allocation_meta(query, GST_VIDEO_META_API_TYPE, nullptr);
        return GST_PAD_PROBE_HANDLED;
      },
      pool.get(), nullptr);
  const Samples decoded = codec.pass(frames);
  ASSERT_TRUE(same_stream(unpacked(decoded), unpacked(frames)));
  EXPECT_EQ(gst_buffer_get_video_meta(decoded[5].metas.get())->stride[0], 128);
  EXPECT_EQ(distinct_addresses(decoded), 2);
}

TEST(Video, DrawingOnAFrameDoesNotSpoilTheNext) {
  const Samples frames = photo_pan(64, 48, 4, 0);
  const std::string paint = "videobalance brightness=0.3";
  EXPECT_TRUE(same_bytes(through("hutugovideoenc gop=4 ! hutugovideodec ! " + paint, frames),
                         through(paint, frames)));
}

TEST(Video, APixelFormatThatGStreamerLacksIsRefusedByName) {
  const Sample packet = packets_of(Info::video("grayf32le", 1, 1), {{"", Bytes(4)}})[0];
  Harness decoder("hutugovideodec");
  EXPECT_EQ(decoder.push(packet), GST_FLOW_ERROR);
  EXPECT_TRUE(mentions(decoder.errors(), "no pixel format with the layout of grayf32le"));
}

TEST(Video, PaddingBitsNeverBecomeTransparency) {
  for (const char* name :
       {"x2rgb10le", "x2bgr10le", "xv30le", "xv36le", "xv36be", "xv48le", "xv48be", "vuyx"}) {
    if (g_str_has_prefix(name, "xv48") && gst_video_format_from_string("Y416_LE") == GST_VIDEO_FORMAT_UNKNOWN)
      continue;
    SCOPED_TRACE(name);
    const Info format = Info::video(name, 33, 9);
    // The second frame is predicted from the first, as that was coded and not as it was shown.
    const Samples frames =
        at_frame_rate({{"", noise(format.packed_size())}, {"", noise(format.packed_size())}});
    const Samples decoded =
        through("hutugovideodec on-damage=fail", packets_of(format, frames, {{"gop", "2"}}));
    ASSERT_EQ(decoded.size(), 2);
    // GStreamer 1.28 has two of these as formats of their own, with no alpha.
    if (mentions(decoded[0].caps, "10x2_LE")) {
      EXPECT_TRUE(same_bytes(decoded, frames));
      continue;
    }
    Samples coded = frames;
    for (Sample& frame : coded) frame.caps = decoded[0].caps;
    // Unpacking gives four components for each pixel, of which alpha is the first.
    Samples opaque = unpacked(coded);
    const std::size_t pixel = opaque[0].bytes.size() / (std::size_t{33} * 9);
    for (Sample& frame : opaque) {
      for (std::size_t at = 0; at < frame.bytes.size(); at += pixel)
        std::fill_n(&frame.bytes[at], pixel / 4, 0xFF);
    }
    Samples shown = unpacked(decoded);
    // GStreamer does not fill the low byte of a 2-bit or 12-bit alpha in every format.
    for (Sample& frame : shown) {
      for (std::size_t at = 0; pixel == 8 && at < frame.bytes.size(); at += pixel) {
        EXPECT_GE(GST_READ_UINT16_LE(&frame.bytes[at]), 0xC000);
        frame.bytes[at] = frame.bytes[at + 1] = 0xFF;
      }
    }
    EXPECT_TRUE(same_bytes(shown, opaque));
  }
}

TEST(Video, ParityThatProtectionCancelsGetsOneWarning) {
  Harness encoder("hutugovideoenc parity=10 protection=check");
  EXPECT_EQ(encoder.finish(photo_pan(16, 16, 2)).size(), 2);
  const std::string warnings = encoder.warnings();
  EXPECT_TRUE(mentions(warnings, "parity"));
  EXPECT_EQ(std::count(warnings.begin(), warnings.end(), '\n'), 1);
}

TEST(Video, WhatCannotWorkIsRefusedWithItsCause) {
  const Samples frames = photo_pan(64, 48, 1);
  const auto refusal = [](const std::string& elements, const Samples& input) {
    Harness harness(elements);
    EXPECT_TRUE(harness.pass(input).empty()) << elements;
    return harness.errors();
  };
  EXPECT_TRUE(mentions(refusal(kVideoCodec + " max-pixels=3000", frames), "64x48, but max-pixels is 3000"));
  EXPECT_TRUE(mentions(refusal("hutugovideoenc coder=extended-huffman order=0", frames), "order is 0"));
  EXPECT_TRUE(
      mentions(refusal("hutugovideoenc", {{frames[0].caps, Bytes(4000)}}), "in a buffer of 4000 bytes"));
  Samples sound = through("hutugoaudioenc", speech(10 * GST_MSECOND));
  sound.at(0).caps = "video/x-hutugo";
  EXPECT_TRUE(mentions(refusal("hutugovideodec", sound), "the packet is audio/x-hutugo"));
}

}  // namespace
}  // namespace hutugo::test
