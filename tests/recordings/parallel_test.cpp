#include "support/shell.hpp"

namespace hutugo::test {
namespace {

TEST(ParallelSample, KeepsAVideosSoundInStepAndItsTags) {
  // The sound is lossy, starts before the picture and outlasts it by a whole part. Time does not start at 0.
  EXPECT_TRUE(Shell().succeeds("parallel=" + shell_word(source_path("samples/parallel.sh")) + R"sh(
    hutugo-ffmpeg -v error -itsoffset 0.5 -f lavfi -i testsrc2=size=64x48:rate=10:duration=1.3 \
      -f lavfi -i anoisesrc=duration=3.2 -c:v mpeg4 -c:a aac -fps_mode passthrough -metadata title=Waves \
      -output_ts_offset 3 in.mkv
    "$parallel" video in.mkv out.htg 1 --jobs 2
    hutugo verify out.htg
    hutugo info out.htg | grep title=Waves
    samples() { hutugo-ffmpeg -v error -i $1 -map 0 -fps_mode passthrough -c:a pcm_f32le -f streamhash -; }
    diff <(samples in.mkv) <(samples out.htg)
    lead() { hutugo-ffprobe -v error -show_entries stream=start_time -of csv=p=0 $1 | xargs | awk '{ print $1 - $2 }'; }
    test $(lead in.mkv) = $(lead out.htg))sh"));
}

}  // namespace
}  // namespace hutugo::test
