#pragma once

#include <hutugo/hutugo.h>
#include <sys/types.h>

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <thread>
#include <vector>

namespace hutugo {

/// Shares jobs out among threads: its own, which it starts when first needed, or those of a caller's pool.
/// Each thread is a numbered *worker*, and the jobs of one worker may use the same working memory.
class Workers {
 public:
  Workers() = default;
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers();

  /// 0 means one for each core. It starts as 1.
  void set_threads(std::size_t threads);
  void use_pool(HutugoRunJobs jobs, void* pool, std::size_t threads) { pool_ = {jobs, pool, threads}; }

  /// How many workers a batch of `count` jobs has.
  [[nodiscard]] std::size_t needed_for(std::size_t count) const;

  /// Calls job(index, worker) for each index below `count`. Once all have ended, throws what any threw.
  template <class Job>
  void run(std::size_t count, Job job) {
    if (needed_for(count) == 1) {
      for (std::size_t index = 0; index < count; ++index) job(index, std::size_t{0});
      return;
    }
    share(count, &job, [](void* context, std::size_t index, std::size_t worker) {
      (*static_cast<Job*>(context))(index, worker);
    });
  }

 private:
  using Call = void (*)(void* context, std::size_t index, std::size_t worker);
  struct Pool {
    HutugoRunJobs run = nullptr;
    void* context = nullptr;
    std::size_t threads = 0;
  };

  void share(std::size_t count, void* context, Call call);
  void take_jobs(std::size_t worker, std::size_t own_thread);
  void run_on_own_threads(std::size_t worker_count);
  void serve(std::size_t worker);
  /// A child of fork() has none of its parent's threads, so it must neither join them nor wait for them.
  void forget_inherited_threads();

  std::size_t thread_limit_ = 1;
  Pool pool_;
  std::vector<std::thread> threads_;
  /// The process that started them.
  pid_t process_ = 0;

  Call call_ = nullptr;
  void* context_ = nullptr;
  std::size_t count_ = 0;
  std::exception_ptr failure_;
  std::atomic<bool> failed_{false};

  /// The jobs not yet taken, and in the high half how many of `threads_` may take one. They are one word, so
  /// that a thread that is late for one batch cannot stray into the next. A thread may read the fields above
  /// only between taking a job and ending it.
  std::atomic<std::uint64_t> tickets_{0};
  std::atomic<std::uint32_t> unfinished_{0};
  /// Changes when there is work, or when it is time to stop.
  std::atomic<std::uint32_t> round_{0};
  std::atomic<bool> stopping_{false};
};

}  // namespace hutugo
