// Edits, losses and repeats, in each container.

#include <random>

#include "plugins/gstreamer/material.hpp"

namespace hutugo::test {
namespace {

struct Stream {
  Samples packets;
  /// One buffer for each packet.
  Samples decoded;
  std::string decoder;
};

Samples without(Samples samples, std::size_t first, std::size_t count) {
  samples.erase(samples.begin() + first, samples.begin() + first + count);
  return samples;
}

/// Closes up the timestamps, as an editor does after a cut.
Samples closed_up(Samples packets) {
  for (GstClockTime time = 0; Sample & packet : packets)
    packet.pts = packet.dts = std::exchange(time, time + packet.duration);
  return packets;
}

class Gaps : public Files {
 protected:
  static Stream stream_of(const std::string& kind, const Samples& raw) {
    const Samples packets = through("hutugo" + kind + "enc", raw);
    return {packets, through("hutugo" + kind + "dec", packets), "hutugo" + kind + "dec"};
  }

  void store(const std::string& format, const Samples& packets) const {
    Pipeline muxer("appsrc name=in ! m." + packets[0].caps.substr(0, 5) +
                   "_0 hutugomux name=m format=" + format + " ! filesink location=" + shell_.path("a"));
    muxer.feed("in", packets);
    ASSERT_TRUE(muxer.play());
  }

  /// The packets of a finished .htg file, as they are stored.
  [[nodiscard]] Samples stored_packets(const Stream& stream) const {
    store("hutugo", stream.packets);
    return output_of(source("a") + "hutugoparse");
  }

  static void expect_concealed(const Samples& output, const Stream& stream, std::size_t first,
                               std::size_t count) {
    ASSERT_EQ(joined(output).size(), joined(stream.decoded).size());
    ASSERT_EQ(output.size(), stream.decoded.size());
    for (std::size_t i = 0; i < output.size(); ++i) {
      EXPECT_NEAR(output[i].pts, stream.decoded[i].pts, GST_MSECOND) << i;
      const bool lost = i >= first && i < first + count;
      EXPECT_TRUE(output[i].has(GST_BUFFER_FLAG_CORRUPTED) ||
                  (!lost && output[i].bytes == stream.decoded[i].bytes))
          << i;
      // The sound just after a loss may be changed too, to avoid a click.
      EXPECT_TRUE(!output[i].has(GST_BUFFER_FLAG_CORRUPTED) || lost || i == first + count) << i;
    }
  }

  std::vector<Stream> streams_ = {stream_of("video", photo_pan(32, 16, 12)),
                                  stream_of("audio", speech(2 * GST_SECOND))};
  std::mt19937 random_{1};
};

TEST_F(Gaps, AnEditGivesExactlyWhatWasKept) {
  for (const std::string format : {"matroska", "mov", "hutugo"}) {
    for (const Stream& stream : streams_) {
      const std::size_t first = random_() % 5;
      const std::size_t count = 2 + random_() % 4;
      SCOPED_TRACE(testing::Message() << format << " " << stream.decoder << " " << first << "+" << count);
      store(format, closed_up(without(stream.packets, first, count)));
      EXPECT_TRUE(same_bytes(output_of(source("a") + "decodebin"), without(stream.decoded, first, count)));
    }
  }
}

TEST_F(Gaps, ALossKeepsItsPlaceAndIsReported) {
  for (const std::string format : {"matroska", "mov", "hutugo"}) {
    for (const Stream& stream : streams_) {
      const std::size_t first = 1 + random_() % 5;
      const std::size_t count = 1 + random_() % 4;
      SCOPED_TRACE(testing::Message() << format << " " << stream.decoder << " " << first << "+" << count);
      store(format, without(stream.packets, first, count));
      Pipeline player(source("a") + "decodebin ! fakesink name=out");
      ASSERT_TRUE(player.play());
      expect_concealed(player.take(), stream, first, count);
      EXPECT_TRUE(mentions(player.warnings(), "missing"));
      EXPECT_EQ(player.stat(stream.decoder, "packets-missing"), count);
    }
  }
}

TEST_F(Gaps, ALossOfOverAHundredFramesKeepsItsPlace) {
  const Stream stream = stream_of("video", photo_pan(16, 16, 160));
  Harness decoder(stream.decoder);
  expect_concealed(decoder.finish(without(stream.packets, 5, 150)), stream, 5, 150);
}

TEST_F(Gaps, ARepeatedPacketIsDecodedOnce) {
  for (const Stream& stream : streams_) {
    for (const std::string format : {"matroska", "mov", "hutugo", "bare"}) {
      SCOPED_TRACE(format + " " + stream.decoder);
      Samples packets = stream.packets;
      packets.insert(packets.begin() + 4, stream.packets[3]);
      format == "bare" ? shell_.write("a", joined(packets)) : store(format, packets);
      Pipeline player(source("a") + "decodebin ! fakesink name=out");
      ASSERT_TRUE(player.play());
      EXPECT_TRUE(same_bytes(player.take(), stream.decoded));
      EXPECT_TRUE(mentions(player.warnings(), "repeat"));
    }
  }
}

TEST_F(Gaps, AFinishedRecordingThatLacksItsFirstOrLastPacketSaysSo) {
  for (const Stream& stream : streams_) {
    const Samples packets = stored_packets(stream);
    for (const std::size_t lost : {std::size_t{0}, packets.size() - 1}) {
      // After a whole recording, a missing start cannot be that of a reader who merely joined late.
      shell_.write("a", joined({{"", joined(packets)}, {"", joined(without(packets, lost, 1))}}));
      for (const std::string& input : {source("a"), pushed("a")}) {
        SCOPED_TRACE(testing::Message() << stream.decoder << " " << lost << " " << input);
        Pipeline player(input + "decodebin ! fakesink name=out");
        ASSERT_TRUE(player.play());
        // Nothing follows a lost last packet, so nothing needs to keep its place.
        const std::size_t unfilled = lost == 0 ? 0 : stream.decoded.back().bytes.size();
        EXPECT_EQ(joined(player.take()).size(), 2 * joined(stream.decoded).size() - unfilled);
        EXPECT_NE(player.warnings(), "");
        EXPECT_FALSE(
            Pipeline(input + "hutugoparse ! " + stream.decoder + " on-damage=fail ! fakesink").play());
      }
    }
  }
}

TEST_F(Gaps, ARecordingToAPipeThatStopsBetweenPacketsPlaysWithAWarning) {
  const std::string camera = "videotestsrc num-buffers=3 ! hutugovideoenc ! hutugomux format=hutugo";
  const Samples written = output_of(camera);
  shell_.write("a", joined(written));
  EXPECT_EQ(output_of(source("a") + "decodebin").size(), 3);
  shell_.write("a", joined(part(written, 0, 2)));
  Pipeline player(source("a") + "decodebin ! fakesink name=out");
  ASSERT_TRUE(player.play());
  EXPECT_EQ(player.take().size(), 2);
  EXPECT_TRUE(mentions(player.warnings(), "finished"));
}

TEST_F(Gaps, ALostHeaderShiftsNoBytes) {
  const Samples text = prose(50'000);
  Samples packets = through("hutugoenc", text);
  for (const std::size_t lost : {0, 2}) {
    Samples damaged = packets;
    std::fill_n(damaged[lost].bytes.begin(), 64, 0);
    shell_.write("a", joined(damaged));
    Pipeline reader(source("a") + "hutugodec on-damage=conceal ! fakesink name=out");
    ASSERT_TRUE(reader.play());
    const Bytes output = joined(reader.take());
    const Bytes rest = joined(part(text, lost + 1));
    ASSERT_EQ(output.size(), joined(text).size()) << lost;
    EXPECT_TRUE(std::equal(rest.rbegin(), rest.rend(), output.rbegin()));
    EXPECT_NE(reader.warnings(), "");
  }
}

}  // namespace
}  // namespace hutugo::test
