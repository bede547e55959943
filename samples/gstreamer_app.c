/* Compresses frames that an application made, through appsrc and appsink, and decodes them again.
 *
 *   cc gstreamer_app.c $(pkg-config --cflags --libs gstreamer-app-1.0)
 */

#include <gst/app/app.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 640, HEIGHT = 480, FRAMES = 30, RATE = 30, FRAME_BYTES = WIDTH * HEIGHT * 2 };

typedef struct {
  GstElement* pipeline;
  GstAppSrc* in;
  GstAppSink* out;
} Stage;

static void fail(const char* cause) {
  fprintf(stderr, "%s\n", cause);
  exit(EXIT_FAILURE);
}

static Stage start(const char* element) {
  GError* error = NULL;
  char* text = g_strdup_printf("appsrc name=in format=time ! %s ! appsink name=out sync=false", element);
  GstElement* pipeline = gst_parse_launch(text, &error);
  g_free(text);
  if (error != NULL) fail(error->message);
  gst_element_set_state(pipeline, GST_STATE_PLAYING);
  return (Stage){pipeline, GST_APP_SRC(gst_bin_get_by_name(GST_BIN(pipeline), "in")),
                 GST_APP_SINK(gst_bin_get_by_name(GST_BIN(pipeline), "out"))};
}

static void stop(Stage stage) {
  gst_element_set_state(stage.pipeline, GST_STATE_NULL);
  gst_object_unref(stage.in);
  gst_object_unref(stage.out);
  gst_object_unref(stage.pipeline);
}

/* Hutugo's video elements add no delay, so each sample that goes in has its answer at once. */
static GstSample* convert(Stage stage, GstSample* input) {
  gst_app_src_push_sample(stage.in, input);
  gst_sample_unref(input);
  for (;;) {
    GstSample* output = gst_app_sink_try_pull_sample(stage.out, GST_SECOND / 10);
    if (output != NULL) return output;
    GstMessage* message = gst_bus_pop_filtered(GST_ELEMENT_BUS(stage.pipeline), GST_MESSAGE_ERROR);
    GError* error = NULL;
    if (message != NULL) gst_message_parse_error(message, &error, NULL);
    if (error != NULL) fail(error->message);
  }
}

/* What a depth camera might see: a ball that rolls in front of a sloping wall. */
static void draw(guint8* depths, int number) {
  for (int y = 0; y < HEIGHT; ++y) {
    for (int x = 0; x < WIDTH; ++x, depths += 2) {
      const int spread = (x - 20 * number) * (x - 20 * number) + (y - 240) * (y - 240);
      GST_WRITE_UINT16_LE(depths, spread < 6400 ? 900 + spread / 32 : 4000 + x + y / 2);
    }
  }
}

int main(void) {
  static guint8 depths[FRAME_BYTES];
  gst_init(NULL, NULL);
  GstCaps* caps =
      gst_caps_new_simple("video/x-raw", "format", G_TYPE_STRING, "GRAY16_LE", "width", G_TYPE_INT, WIDTH,
                          "height", G_TYPE_INT, HEIGHT, "framerate", GST_TYPE_FRACTION, RATE, 1, NULL);
  const Stage encoder = start("hutugovideoenc gop=10");
  const Stage decoder = start("hutugovideodec on-damage=fail");

  gsize coded_bytes = 0;
  for (int number = 0; number < FRAMES; ++number) {
    draw(depths, number);
    GstBuffer* frame = gst_buffer_new_memdup(depths, FRAME_BYTES);
    GST_BUFFER_PTS(frame) = gst_util_uint64_scale(number, GST_SECOND, RATE);
    GstSample* packet = convert(encoder, gst_sample_new(frame, caps, NULL, NULL));
    gst_buffer_unref(frame);

    /* The packets, written end to end, would be a .htg file. */
    coded_bytes += gst_buffer_get_size(gst_sample_get_buffer(packet));

    GstSample* decoded = convert(decoder, packet);
    if (gst_buffer_memcmp(gst_sample_get_buffer(decoded), 0, depths, FRAME_BYTES) != 0)
      fail("A frame differs");
    gst_sample_unref(decoded);
  }
  printf("%d frames are exact, in %zu bytes from %d\n", FRAMES, coded_bytes, FRAMES * FRAME_BYTES);

  stop(encoder);
  stop(decoder);
  gst_caps_unref(caps);
  return EXIT_SUCCESS;
}
