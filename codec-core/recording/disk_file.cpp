#include "recording/disk_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

namespace hutugo {
namespace {

/// Makes a system call again if a signal interrupts it.
template <class Call>
auto uninterrupted(Call call) {
  auto result = call();
  while (result < 0 && errno == EINTR) result = call();
  return result;
}

int open_path(const char* path, DiskFile::Mode mode) {
  constexpr mode_t kPermissions = 0666;
  const int flags = O_CLOEXEC | (mode == DiskFile::Mode::read ? O_RDONLY : O_WRONLY | O_CREAT | O_TRUNC);
  const int descriptor = uninterrupted([&] { return ::open(path, flags, kPermissions); });
  if (descriptor >= 0) return descriptor;
  const std::string reason = std::generic_category().message(errno);
  throw Error(HUTUGO_ERROR_IO, std::string("cannot open ") + path + ": " + reason);
}

}  // namespace

DiskFile::DiskFile(const char* path, Mode mode) : path_(path), descriptor_(open_path(path, mode)) {
  struct stat status {};
  is_regular_ = fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode);
  size_ = is_regular_ ? status.st_size : 0;
}

DiskFile::~DiskFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void DiskFile::close() {
  if (::close(std::exchange(descriptor_, -1)) == 0) return;
  failure_ = errno;
  throw Error(HUTUGO_ERROR_IO, "closing failed");
}

Error DiskFile::explain(const Error& error) const {
  if (error.status() != HUTUGO_ERROR_IO || failure_ == 0) return error;
  return {HUTUGO_ERROR_IO, path_ + ": " + error.what() + ": " + std::generic_category().message(failure_)};
}

std::int64_t DiskFile::read_at(void* file, std::uint64_t offset, std::uint8_t* data, std::size_t size) {
  DiskFile& self = *static_cast<DiskFile*>(file);
  if (!self.is_regular_ && offset != self.position_) {
    self.failure_ = ESPIPE;
    return -1;
  }
  const ssize_t got = uninterrupted([&] {
    return self.is_regular_ ? pread(self.descriptor_, data, size, static_cast<off_t>(offset))
                            : read(self.descriptor_, data, size);
  });
  if (got < 0) self.failure_ = errno;
  if (got > 0) self.position_ += got;
  return got;
}

int DiskFile::write_at(void* file, std::uint64_t offset, const std::uint8_t* data, std::size_t size) {
  DiskFile& self = *static_cast<DiskFile*>(file);
  for (std::size_t done = 0; done < size;) {
    const ssize_t put = uninterrupted([&] {
      return self.is_regular_
                 ? pwrite(self.descriptor_, data + done, size - done, static_cast<off_t>(offset + done))
                 : write(self.descriptor_, data + done, size - done);
    });
    if (put <= 0) {
      self.failure_ = put < 0 ? errno : ENOSPC;
      return -1;
    }
    done += put;
  }
  return 0;
}

}  // namespace hutugo
