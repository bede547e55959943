/* Encodes and decodes a few frames through libavcodec, and checks that they come back exact.
 *
 * Nothing here is special to Hutugo but the codec's name and one option. The program only has to link the
 * libav* libraries that were built with it:
 *
 *   export PKG_CONFIG_PATH=$(pkg-config --variable=libdir hutugo)/hutugo/pkgconfig
 *   cc libavcodec.c $(pkg-config --cflags --libs libavcodec)
 */

#include <libavcodec/avcodec.h>
#include <libavutil/opt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 640, HEIGHT = 480, FRAMES = 10 };

static void require(int result, const char* step) {
  if (result >= 0) return;
  fprintf(stderr, "Cannot %s: %s\n", step, av_err2str(result));
  exit(EXIT_FAILURE);
}

static void draw(AVFrame* frame, int number) {
  /* With a gop above 1 the encoder still holds the last frame, so this may move to new memory. */
  require(av_frame_make_writable(frame), "get a frame");
  for (int y = 0; y < HEIGHT; ++y) {
    uint8_t* row = frame->data[0] + (ptrdiff_t)y * frame->linesize[0];
    for (int x = 0; x < WIDTH; ++x) row[x] = (uint8_t)(x * y / 512 + number);
  }
  frame->pts = number;
}

static int same_picture(const AVFrame* a, const AVFrame* b) {
  for (ptrdiff_t y = 0; y < HEIGHT; ++y) {
    if (memcmp(a->data[0] + y * a->linesize[0], b->data[0] + y * b->linesize[0], WIDTH) != 0) return 0;
  }
  return 1;
}

int main(void) {
  const AVCodec* hutugo = avcodec_find_encoder_by_name("hutugo");
  require(hutugo ? 0 : AVERROR_ENCODER_NOT_FOUND, "use this libavcodec, which was built without Hutugo");
  AVCodecContext* encoder = avcodec_alloc_context3(hutugo);
  AVCodecContext* decoder = avcodec_alloc_context3(avcodec_find_decoder(hutugo->id));
  AVFrame* original = av_frame_alloc();
  AVFrame* decoded = av_frame_alloc();
  AVPacket* packet = av_packet_alloc();
  require(encoder && decoder && original && decoded && packet ? 0 : AVERROR(ENOMEM), "start");

  original->width = encoder->width = WIDTH;
  original->height = encoder->height = HEIGHT;
  original->format = encoder->pix_fmt = AV_PIX_FMT_GRAY8;
  encoder->time_base = (AVRational){1, 25};
  encoder->framerate = (AVRational){25, 1};
  encoder->thread_count = decoder->thread_count = 0; /* All cores. */
  require(av_opt_set(encoder->priv_data, "coder", "golomb", 0), "choose the coder");
  require(avcodec_open2(encoder, NULL, NULL), "open the encoder");
  require(avcodec_open2(decoder, NULL, NULL), "open the decoder");
  require(av_frame_get_buffer(original, 0), "get a frame");

  long coded_bytes = 0;
  int exact = 1;
  for (int number = 0; number < FRAMES; ++number) {
    draw(original, number);
    /* Neither side has any delay: one frame in gives one packet out, and the reverse. */
    require(avcodec_send_frame(encoder, original), "encode");
    require(avcodec_receive_packet(encoder, packet), "get a packet");
    require(avcodec_send_packet(decoder, packet), "decode");
    require(avcodec_receive_frame(decoder, decoded), "get the decoded frame");
    coded_bytes += packet->size;
    exact &= decoded->decode_error_flags == 0 && same_picture(original, decoded);
  }
  printf("%d frames, ratio %.1f, %s\n", FRAMES, (double)FRAMES * WIDTH * HEIGHT / (double)coded_bytes,
         exact ? "exact" : "NOT EXACT");

  av_packet_free(&packet);
  av_frame_free(&decoded);
  av_frame_free(&original);
  avcodec_free_context(&decoder);
  avcodec_free_context(&encoder);
  return exact ? EXIT_SUCCESS : EXIT_FAILURE;
}
