# Read after FFmpeg's own Makefile. It stops short of linking, which Meson does, with our glue added.
# HUTUGO_LIBRARIES and HUTUGO_PROGRAMS name what to compile. NAME.libs has the flags that link NAME's outside
# libraries.

ffmpeg.a: $(OBJS-ffmpeg)
ffprobe.a: $(OBJS-ffprobe)
ffplay.a: $(OBJS-ffplay)
ffmpeg.a ffprobe.a ffplay.a:
	$(RM) $@
	$(AR) $(ARFLAGS) $(AR_O) $^

%.libs:
	echo $(EXTRALIBS-$(patsubst lib%,%,$*)) $(EXTRALIBS) >$@

hutugo-archives: $(foreach L,$(HUTUGO_LIBRARIES),$(L)/$(L).a $(L)/$(L).ver $(L).libs) \
                 $(foreach P,$(HUTUGO_PROGRAMS),$(P).a $(P).libs)
