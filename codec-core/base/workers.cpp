#include "base/workers.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <memory>
#include <system_error>
#include <utility>

namespace hutugo {
namespace {

// Waking a thread takes as long as coding a small frame, so a thread stays awake for a while: as long as the
// others' last jobs usually take, and then as long as a busy caller takes to bring more.
constexpr std::chrono::microseconds kWaitForJobs{1000};
constexpr std::chrono::microseconds kWaitForCaller{100};

/// Returns once `waiting` is false, or the time is up. It yields, in case another thread needs the core.
template <class Predicate>
void stay_awake(std::chrono::microseconds time, Predicate waiting) {
  const auto bedtime = std::chrono::steady_clock::now() + time;
  while (waiting() && std::chrono::steady_clock::now() < bedtime) std::this_thread::yield();
}

/// The cores that this process may use, which `taskset` or a container makes fewer than the machine has.
std::size_t usable_cores() {
#ifdef __linux__
  if (cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return std::thread::hardware_concurrency();
}

}  // namespace

void Workers::forget_inherited_threads() {
  const pid_t process = getpid();
  if (std::exchange(process_, process) == process) return;
  // Even detaching would touch memory that the C library has reclaimed, so each handle is overwritten.
  for (std::thread& thread : threads_) std::construct_at(&thread);
  threads_.clear();
}

Workers::~Workers() {
  if (threads_.empty()) return;
  forget_inherited_threads();
  stopping_ = true;
  ++round_;
  round_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void Workers::set_threads(std::size_t threads) { thread_limit_ = threads != 0 ? threads : usable_cores(); }

std::size_t Workers::needed_for(std::size_t count) const {
  return std::max<std::size_t>(1, std::min(count, pool_.run != nullptr ? pool_.threads : thread_limit_));
}

void Workers::share(std::size_t count, void* context, Call call) {
  call_ = call;
  context_ = context;
  count_ = count;
  failed_ = false;
  unfinished_ = static_cast<std::uint32_t>(count);
  if (pool_.run != nullptr) {
    tickets_ = count;
    const auto job = [](void* self, std::size_t worker) {
      static_cast<Workers*>(self)->take_jobs(worker, 0);
    };
    pool_.run(pool_.context, job, this, needed_for(count));
  } else {
    run_on_own_threads(needed_for(count));
  }
  if (failed_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Workers::run_on_own_threads(std::size_t worker_count) {
  forget_inherited_threads();
  try {
    while (threads_.size() + 1 < worker_count)
      threads_.emplace_back(&Workers::serve, this, threads_.size() + 1);
  } catch (const std::system_error&) {
    thread_limit_ = threads_.size() + 1;  // The result is the same with the threads that there are.
  }
  tickets_ = std::uint64_t{worker_count - 1} << 32 | count_;
  ++round_;
  round_.notify_all();
  take_jobs(0, 0);
  stay_awake(kWaitForJobs, [&] { return unfinished_ != 0; });
  for (std::uint32_t left = unfinished_; left != 0; left = unfinished_) unfinished_.wait(left);
}

void Workers::take_jobs(std::size_t worker, std::size_t own_thread) {
  while (true) {
    std::uint64_t tickets = tickets_;
    const auto waiting = static_cast<std::uint32_t>(tickets);
    if (waiting == 0 || own_thread > tickets >> 32) return;
    if (!tickets_.compare_exchange_weak(tickets, tickets - 1)) continue;
    try {
      if (!failed_) call_(context_, count_ - waiting, worker);
    } catch (...) {
      if (!failed_.exchange(true)) failure_ = std::current_exception();
    }
    if (--unfinished_ == 0) unfinished_.notify_one();
  }
}

void Workers::serve(std::size_t worker) {
  for (std::uint32_t round = round_; !stopping_; round = round_) {
    take_jobs(worker, worker);
    if (worker <= tickets_ >> 32)
      stay_awake(kWaitForJobs, [&] { return round_ == round && unfinished_ != 0; });
    stay_awake(kWaitForCaller, [&] { return round_ == round; });
    round_.wait(round);
  }
}

}  // namespace hutugo
