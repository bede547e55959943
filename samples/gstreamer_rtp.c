/* Sends 1080p video as RTP over UDP on loopback, loses one datagram in a hundred, and gets every frame exact.
 *
 *   cc gstreamer_rtp.c $(pkg-config --cflags --libs gstreamer-1.0)
 */

#include <gst/gst.h>
#include <stdio.h>
#include <stdlib.h>

#define FRAMES 10

/* Half of what fits in a socket's usual receive buffer. */
enum { WINDOW = 40 };

static const char* const SENDER =
    "videotestsrc num-buffers=" G_STRINGIFY(FRAMES) " pattern=snow "
    "! video/x-raw,format=I420,width=1920,height=1080 ! identity name=frames "
    "! hutugovideoenc coder=tunstall ! rtphutugopay ! identity ! udpsink name=udp host=127.0.0.1 sync=false";

/* Port 0 is any that is free. A real network would want an rtpjitterbuffer before the depayloader. */
static const char* const RECEIVER =
    "udpsrc name=udp address=127.0.0.1 port=0 reuse=false "
    "caps=application/x-rtp,media=video,clock-rate=90000,encoding-name=HUTUGO "
    "! rtphutugodepay name=depayloader ! hutugovideodec name=decoder ! identity name=frames ! fakesink";

static gint sent, received, lost;

static void fail(const char* cause) {
  fprintf(stderr, "%s\n", cause);
  exit(EXIT_FAILURE);
}

/* The pipeline keeps the element alive. */
static GstElement* child(GstElement* pipeline, const char* name) {
  GstElement* element = gst_bin_get_by_name(GST_BIN(pipeline), name);
  gst_object_unref(element);
  return element;
}

static void watch(GstElement* element, const char* pad_name, GstPadProbeCallback callback, void* data) {
  GstPad* pad = gst_element_get_static_pad(element, pad_name);
  gst_pad_add_probe(pad, GST_PAD_PROBE_TYPE_BUFFER, callback, data, NULL);
  gst_object_unref(pad);
}

static GstPadProbeReturn add_to_checksum(G_GNUC_UNUSED GstPad* pad, GstPadProbeInfo* info, void* checksum) {
  GstMapInfo frame;
  if (!gst_buffer_map(info->data, &frame, GST_MAP_READ)) fail("Cannot read a frame");
  g_checksum_update(checksum, frame.data, (gssize)frame.size);
  gst_buffer_unmap(info->data, &frame);
  return GST_PAD_PROBE_OK;
}

static void wait_for_receiver(int most_in_flight) {
  const gint64 deadline = g_get_monotonic_time() + 60 * G_TIME_SPAN_SECOND;
  while (sent - g_atomic_int_get(&received) > most_in_flight) {
    if (g_get_monotonic_time() > deadline) fail("The receiver has stopped");
    g_usleep(100);
  }
}

/* The link. Loopback has no speed limit, so this keeps the sender from overrunning a busy receiver. */
static GstPadProbeReturn send_or_lose(G_GNUC_UNUSED GstPad* pad, G_GNUC_UNUSED GstPadProbeInfo* info,
                                      void* random) {
  if (g_rand_int_range(random, 0, 100) == 0) {
    ++lost;
    return GST_PAD_PROBE_DROP;
  }
  wait_for_receiver(WINDOW);
  ++sent;
  return GST_PAD_PROBE_OK;
}

static GstPadProbeReturn count_arrival(G_GNUC_UNUSED GstPad* pad, G_GNUC_UNUSED GstPadProbeInfo* info,
                                       G_GNUC_UNUSED void* data) {
  g_atomic_int_inc(&received);
  return GST_PAD_PROBE_OK;
}

static GstElement* make(const char* description, GChecksum* frames) {
  GError* error = NULL;
  GstElement* pipeline = gst_parse_launch(description, &error);
  if (error != NULL) fail(error->message);
  watch(child(pipeline, "frames"), "src", add_to_checksum, frames);
  return pipeline;
}

static void play(GstElement* pipeline) {
  if (gst_element_set_state(pipeline, GST_STATE_PLAYING) == GST_STATE_CHANGE_FAILURE) fail("Cannot start");
}

static void wait_for_end(GstElement* pipeline) {
  GstMessage* message = gst_bus_timed_pop_filtered(GST_ELEMENT_BUS(pipeline), GST_CLOCK_TIME_NONE,
                                                   GST_MESSAGE_EOS | GST_MESSAGE_ERROR);
  GError* error = NULL;
  if (GST_MESSAGE_TYPE(message) == GST_MESSAGE_ERROR) gst_message_parse_error(message, &error, NULL);
  if (error != NULL) fail(error->message);
  gst_message_unref(message);
}

static void stop(GstElement* pipeline) {
  gst_element_set_state(pipeline, GST_STATE_NULL);
  gst_object_unref(pipeline);
}

int main(void) {
  gst_init(NULL, NULL);
  GChecksum* before = g_checksum_new(G_CHECKSUM_MD5);
  GChecksum* after = g_checksum_new(G_CHECKSUM_MD5);
  GRand* random = g_rand_new_with_seed(1);
  GstElement* sender = make(SENDER, before);
  GstElement* receiver = make(RECEIVER, after);
  watch(child(sender, "udp"), "sink", send_or_lose, random);
  watch(child(receiver, "udp"), "src", count_arrival, NULL);

  play(receiver);
  int port = 0;
  g_object_get(child(receiver, "udp"), "port", &port, NULL);
  g_object_set(child(sender, "udp"), "port", port, NULL);
  play(sender);

  /* UDP has no end of its own. */
  wait_for_end(sender);
  wait_for_receiver(0);
  gst_element_send_event(child(receiver, "depayloader"), gst_event_new_eos());
  wait_for_end(receiver);

  GstStructure* stats = NULL;
  guint64 cells = 0;
  g_object_get(child(receiver, "decoder"), "stats", &stats, NULL);
  gst_structure_get_uint64(stats, "cells-rebuilt", &cells);
  gst_structure_free(stats);
  stop(sender);
  stop(receiver);

  if (!g_str_equal(g_checksum_get_string(before), g_checksum_get_string(after))) fail("The frames differ");
  printf("%d frames are exact: %d of %d datagrams were lost, and %" G_GUINT64_FORMAT " cells rebuilt\n",
         FRAMES, lost, sent + lost, cells);
  g_checksum_free(before);
  g_checksum_free(after);
  g_rand_free(random);
  return EXIT_SUCCESS;
}
