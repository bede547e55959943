/* Video over a link that loses one datagram in fifty and flips one bit in 100,000, with no way to ask again.
 * The link is simulated, so that every run is the same.
 *   cc lossy_link.c $(pkg-config --cflags --libs hutugo) */
#include <hutugo/hutugo.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 640, HEIGHT = 360, FRAMES = 25, MOST_PAYLOAD = 1316, MOST_PACKET = 2 * WIDTH * HEIGHT };

/* The receiver must know where each payload belongs, so that what never comes is left as zeros. Like RTP's
 * header, these numbers are taken to have a checksum of the link's own. */
typedef struct Datagram {
  size_t packet_size;
  size_t offset;
  size_t size;
  uint8_t payload[MOST_PAYLOAD];
} Datagram;

static void check(HutugoStatus status) {
  if (status >= HUTUGO_OK) return;
  fprintf(stderr, "lossy_link: %s\n", hutugo_last_error());
  exit(1);
}

static uint32_t random_below(uint32_t limit) {
  static uint64_t state = 1;
  state = state * 6364136223846793005U + 1442695040888963407U;
  return (uint32_t)(state >> 32) % limit;
}

static void draw(uint8_t* pixels, int frame) {
  for (int y = 0; y < HEIGHT; ++y) {
    for (int x = 0; x < WIDTH; ++x) pixels[y * WIDTH + x] = (uint8_t)((x + y) / 5 + frame + random_below(8));
  }
}

/* Returns whether the datagram arrives. */
static int cross_link(Datagram* datagram) {
  for (size_t i = 0; i < datagram->size; ++i) {
    if (random_below(100000 / 8) == 0) datagram->payload[i] ^= 1U << random_below(8);
  }
  return random_below(50) != 0;
}

/* Returns the size of the packet that the receiver has put together in `received`. */
static size_t transmit(const uint8_t* packet, size_t size, uint8_t* received) {
  /* A datagram of whole cells takes no part of its neighbours' cells with it when it is lost. */
  const size_t cell = hutugo_packet_cell_size(packet, size);
  const size_t step = MOST_PAYLOAD / cell * cell;
  size_t received_size = 0;
  memset(received, 0, MOST_PACKET);
  for (size_t offset = 0; offset < size; offset += step) {
    Datagram datagram = {size, offset, size - offset < step ? size - offset : step, {0}};
    memcpy(datagram.payload, packet + offset, datagram.size);
    if (!cross_link(&datagram)) continue;
    memcpy(received + datagram.offset, datagram.payload, datagram.size);
    received_size = datagram.packet_size;
  }
  return received_size;
}

int main(void) {
  static uint8_t input[WIDTH * HEIGHT];
  static uint8_t output[WIDTH * HEIGHT];
  static uint8_t packet[MOST_PACKET];
  static uint8_t received[MOST_PACKET];

  HutugoEncoder* encoder;
  HutugoDecoder* decoder;
  check(hutugo_encoder_new(HUTUGO_VIDEO, &encoder));
  check(hutugo_encoder_set(encoder, "coder", "tunstall"));
  check(hutugo_encoder_set(encoder, "parity", "20"));
  check(hutugo_decoder_new(&decoder));

  HutugoInfo info;
  HUTUGO_INIT(&info);
  info.pixel_format = hutugo_pixel_format_from_name("gray");
  info.width = WIDTH;
  info.height = HEIGHT;

  uint8_t* plane;
  const ptrdiff_t stride = WIDTH;
  HutugoData data;
  HUTUGO_INIT(&data);
  data.planes = &plane;
  data.strides = &stride;

  int exact = 0;
  for (int frame = 0; frame < FRAMES; ++frame) {
    size_t size;
    draw(input, frame);
    plane = input;
    check(hutugo_encode(encoder, &info, &data, &size));
    check(hutugo_encoder_write(encoder, packet, sizeof packet, NULL));

    HutugoInfo found;
    HUTUGO_INIT(&found);
    check(hutugo_decoder_open(decoder, received, transmit(packet, size, received), &found));
    if (found.pixel_format != info.pixel_format || found.width != WIDTH || found.height != HEIGHT) continue;
    plane = output;
    const HutugoStatus status = hutugo_decode(decoder, &data);
    check(status);
    if (status == HUTUGO_CONCEALED) printf("frame %d was concealed: %s\n", frame, hutugo_last_error());
    exact += memcmp(input, output, sizeof input) == 0;
  }

  HutugoStats stats;
  HUTUGO_INIT(&stats);
  hutugo_decoder_stats(decoder, &stats);
  printf("%d of %d frames are exact, after %llu bits were mended and %llu cells rebuilt\n", exact, FRAMES,
         (unsigned long long)stats.bits_repaired, (unsigned long long)stats.cells_rebuilt);
  hutugo_encoder_free(encoder);
  hutugo_decoder_free(decoder);
  return exact == FRAMES ? 0 : 1;
}
