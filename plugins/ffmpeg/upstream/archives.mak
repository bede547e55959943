# Read after FFmpeg's own Makefile. It stops short of linking, which Meson does, with our glue added.

HUTUGO_LIBRARIES = avcodec avdevice avfilter avformat avutil swresample swscale
HUTUGO_PROGRAMS = ffmpeg.a ffprobe.a

ffmpeg.a: $(OBJS-ffmpeg)
ffprobe.a: $(OBJS-ffprobe)
$(HUTUGO_PROGRAMS):
	$(RM) $@
	$(AR) $(ARFLAGS) $(AR_O) $^

hutugo-archives: $(foreach L,$(HUTUGO_LIBRARIES),lib$(L)/lib$(L).a lib$(L)/lib$(L).ver) $(HUTUGO_PROGRAMS)
