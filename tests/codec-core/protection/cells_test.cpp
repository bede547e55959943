// Checksums, parity and the layout, each by itself.

#include <algorithm>
#include <numeric>

#include "codec-core/codec/recording.hpp"
#include "protection/unsealer.hpp"

namespace hutugo::test {
namespace {

Bytes sealed_cell(std::size_t size) {
  Bytes cell = noise(size);
  seal_checksum(cell);
  return cell;
}

void flip_bit(Bytes& bytes, std::size_t bit) { bytes[bit / 8] ^= 1U << bit % 8; }

bool same_data(const Bytes& a, const Bytes& b) {
  return std::equal(a.begin(), a.end() - kChecksumSize, b.begin());
}

TEST(Checksum, IsCrc32c) {
  const Bytes digits{'1', '2', '3', '4', '5', '6', '7', '8', '9'};
  EXPECT_EQ(crc32c(digits), 0xE3069283U);
  EXPECT_EQ(crc32c(std::span(digits).subspan(4), crc32c(std::span(digits).first(4))), 0xE3069283U);
}

TEST(Checksum, MendsAnyOneBit) {
  for (const std::size_t size : {std::size_t{5}, std::size_t{77}, kMaxCell}) {
    const Bytes cell = sealed_cell(size);
    for (std::size_t bit = 0; bit < 8 * size; ++bit) {
      Bytes damaged = cell;
      flip_bit(damaged, bit);
      ASSERT_TRUE(mend_one_bit(std::span(damaged).first(size - kChecksumSize), sealed_syndrome(damaged)));
      ASSERT_TRUE(same_data(damaged, cell)) << bit;
    }
  }
}

TEST(Checksum, MendsTwoBitsAndNeverTakesTwoOrThreeForFewer) {
  const Bytes cell = sealed_cell(kMaxCell);
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const std::size_t first = random() % 2046;
    const std::size_t second = first + 1 + random() % (2046 - first);
    Bytes damaged = cell;
    const auto data = std::span(damaged).first(kMaxCell - kChecksumSize);
    flip_bit(damaged, first);
    flip_bit(damaged, second);
    ASSERT_FALSE(mend_one_bit(data, sealed_syndrome(damaged)));
    flip_bit(damaged, 2047);
    ASSERT_FALSE(mend_one_bit(data, sealed_syndrome(damaged)) ||
                 mend_two_bits(data, sealed_syndrome(damaged)));
    flip_bit(damaged, 2047);
    ASSERT_TRUE(mend_two_bits(data, sealed_syndrome(damaged)) && same_data(damaged, cell));
  }
}

TEST(Parity, RebuildsAsManyCellsAsItHas) {
  Random random(2);
  ParityWriter writer;
  Rebuilder rebuilder;
  for (int trial = 0; trial < 40; ++trial) {
    const std::size_t data = 1 + random() % 254;
    const Code code{data, 1, 1 + random() % std::min<std::size_t>(kMaxGroup - data, 40)};
    const std::size_t length = 1 + random() % 252;
    Bytes cells = noise(code.cells() * length, trial);
    Members members{};
    for (std::size_t cell = 0; cell < code.cells(); ++cell) members[cell] = &cells[cell * length];
    writer.prepare(code);
    writer.write(members, length);
    const Bytes whole = cells;

    std::bitset<kMaxGroup> erased;
    while (erased.count() < code.parity) {
      const std::size_t cell = random() % code.cells();
      erased[cell] = true;
      std::fill_n(members[cell], length, 0);
    }
    rebuilder.rebuild(code, members, erased, length);
    ASSERT_TRUE(std::equal(cells.begin(), cells.begin() + data * length, whole.begin())) << trial;
  }
}

TEST(Layout, ShardsAndCellsTileThePacketAndItsSyncHeaderSaysSo) {
  Random random(3);
  for (int trial = 0; trial < 3000; ++trial) {
    const std::size_t payload = trial < 101 ? 127 * 252 : random() % (std::size_t{1} << random() % 21);
    const std::size_t percent = trial % 101;
    const Layout layout =
        plan_repair({40 + random() % 100, random() % (1U << random() % 15), payload}, percent);
    ASSERT_GE(layout.cells.data * layout.cell_data_size(), payload);

    std::size_t at = 0;
    std::size_t cell = 0;
    for (std::size_t shard = 0; shard < layout.shards.cells(); ++shard) {
      for (; at < layout.shard_at(shard); at += layout.cell_size) {
        if (layout.cell_at(cell++) != at) FAIL() << payload << ' ' << percent;
      }
      ASSERT_EQ(layout.shard_at(shard), at);
      at += layout.shard_size;
    }
    ASSERT_EQ(at, layout.size);
    ASSERT_EQ(cell, layout.cells.cells());

    Bytes shard(layout.shard_size);
    write_sync_header(layout, 1, shard.data());
    seal_checksum(shard);
    const auto found = shard_at(shard, 0);
    ASSERT_TRUE(found && found->layout == layout) << payload << ' ' << percent;
    ASSERT_EQ(found->start, -static_cast<std::int64_t>(layout.shard_at(1)));
  }
}

TEST(Layout, ParityIsTheShareThatWasAskedFor) {
  for (const std::size_t payload : {20'000, 100'000, 1'000'000, 50'000'000}) {
    for (const std::size_t percent : {0, 6, 30, 100}) {
      const Code code = plan_repair({60, payload / 200, payload}, percent).cells;
      EXPECT_NEAR(100.0 * (code.cells() - code.data) / code.data, percent, 1) << payload;
    }
  }
}

TEST(Layout, ManyGroupsOfTinyCellsAreRefusedAsTooSlowToRebuild) {
  Layout layout = plan_repair({60, 60, 1'000'000}, 100);
  layout.size -= layout.cells.cells() * (layout.cell_size - 5);
  layout.cell_size = 5;
  Bytes shard(layout.shard_size);
  write_sync_header(layout, 0, shard.data());
  seal_checksum(shard);
  EXPECT_FALSE(shard_at(shard, 0));
}

TEST(Threads, EveryJobRunsOnceAndAFailureComesBack) {
  Workers workers;
  workers.set_threads(4);
  for (std::size_t count = 0; count < 200; ++count) {
    std::vector<int> calls(count % 9);
    std::vector<std::size_t> jobs_of_worker(workers.needed_for(calls.size()));
    workers.run(calls.size(), [&](std::size_t job, std::size_t worker) {
      ++calls[job];
      ++jobs_of_worker.at(worker);
    });
    ASSERT_EQ(calls, std::vector<int>(calls.size(), 1));
    ASSERT_EQ(std::reduce(jobs_of_worker.begin(), jobs_of_worker.end()), calls.size());
    const auto failing = [&](std::size_t job, std::size_t /*worker*/) {
      if (job == count % 5) malformed("a job");
    };
    ASSERT_THROW(workers.run(5, failing), Error);
  }
}

}  // namespace
}  // namespace hutugo::test
