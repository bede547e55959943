/* The C API alone: encodes ten grey frames, decodes each packet, and checks that it is exact.
 *   cc c_api.c $(pkg-config --cflags --libs hutugo) */
#include <hutugo/hutugo.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 320, HEIGHT = 240, FRAMES = 10 };

static void check(HutugoStatus status) {
  if (status == HUTUGO_OK) return;
  fprintf(stderr, "c_api: %s\n", hutugo_last_error());
  exit(1);
}

static void draw(uint8_t* pixels, int frame) {
  for (int y = 0; y < HEIGHT; ++y) {
    for (int x = 0; x < WIDTH; ++x) pixels[y * WIDTH + x] = (uint8_t)((x * x + y * y) / 200 + frame * 3);
  }
}

int main(void) {
  static uint8_t input[WIDTH * HEIGHT];
  static uint8_t output[WIDTH * HEIGHT];

  HutugoEncoder* encoder;
  HutugoDecoder* decoder;
  check(hutugo_encoder_new(HUTUGO_VIDEO, &encoder));
  check(hutugo_encoder_set(encoder, "effort", "best"));
  check(hutugo_decoder_new(&decoder));

  HutugoInfo info;
  HUTUGO_INIT(&info);
  info.pixel_format = hutugo_pixel_format_from_name("gray");
  info.width = WIDTH;
  info.height = HEIGHT;
  info.frame_rate = (HutugoRational){25, 1};

  uint8_t* plane;
  const ptrdiff_t stride = WIDTH;
  HutugoData data;
  HUTUGO_INIT(&data);
  data.planes = &plane;
  data.strides = &stride;

  size_t total = 0;
  int exact = 1;
  for (int frame = 0; frame < FRAMES; ++frame) {
    draw(input, frame);

    /* Encoding gives the packet's size first, so that the packet can be written straight to where it goes. */
    size_t size;
    plane = input;
    check(hutugo_encode(encoder, &info, &data, &size));
    uint8_t* packet = malloc(size);
    check(hutugo_encoder_write(encoder, packet, size, NULL));
    total += size;

    /* A packet says what it holds. One from elsewhere may hold anything, so look before giving it memory. */
    HutugoInfo found;
    HUTUGO_INIT(&found);
    check(hutugo_decoder_open(decoder, packet, size, &found));
    if (found.pixel_format == info.pixel_format && found.width == WIDTH && found.height == HEIGHT) {
      plane = output;
      check(hutugo_decode(decoder, &data));
    }
    exact = exact && memcmp(input, output, sizeof input) == 0;
    free(packet);
  }

  hutugo_encoder_free(encoder);
  hutugo_decoder_free(decoder);
  printf("Hutugo %s: %zu bytes became %zu, and came back %s\n", hutugo_version_string(),
         FRAMES * sizeof input, total, exact ? "exact" : "WRONG");
  return exact ? 0 : 1;
}
