#include "files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <stdexcept>
#include <string_view>
#include <utility>

namespace hutugo::cli {
namespace {

[[noreturn]] void fail(const char* action, const std::string& name, int error = errno) {
  throw std::runtime_error(std::string("cannot ") + action + " " + name + ": " + std::strerror(error));
}

[[noreturn]] void refuse_to_replace(const std::string& name) {
  throw std::runtime_error(name + " already exists; -f replaces it");
}

/// At its usual 64 KB, a pipe costs more in task switches than the codec does. Other files ignore this.
void widen_pipe(int descriptor) { fcntl(descriptor, F_SETPIPE_SZ, 1 << 20); }

/// The bytes to read at a time when the whole of an input is wanted.
constexpr std::size_t kStep = 1 << 20;

constexpr const char* kDescriptors = "/proc/self/fd/";

/// The result ends in a slash.
std::string folder_of(const std::string& path) {
  const std::size_t slash = path.rfind('/');
  return slash == std::string::npos ? "./" : path.substr(0, slash + 1);
}

void write_all(int descriptor, std::span<const std::uint8_t> bytes, const std::string& name) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) fail("write", name);
    bytes = bytes.subspan(std::max<ssize_t>(count, 0));
  }
}

std::atomic<const char*> unfinished_file{nullptr};

void remove_unfinished_file(int signal) {
  if (const char* path = unfinished_file.load()) unlink(path);
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void remove_on_signal(const std::string& path) {
  unfinished_file = path.c_str();
  for (const int signal : {SIGHUP, SIGINT, SIGTERM, SIGXCPU}) {
    // A signal that the caller ignores, as nohup does, stays ignored.
    if (std::signal(signal, remove_unfinished_file) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

mode_t usual_permissions() {
  const mode_t mask = umask(0);
  umask(mask);
  return DEFFILEMODE & ~mask;
}

}  // namespace

Input::Input(const std::string& path)
    : path_(path),
      name_(path == kStandardStream ? "the standard input" : path),
      descriptor_(path == kStandardStream ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY)) {
  if (descriptor_ < 0) fail("open", name_);
  fstat(descriptor_, &attributes_);
  if (S_ISDIR(attributes_.st_mode)) {
    close(descriptor_);
    fail("read", name_, EISDIR);
  }
  if (S_ISREG(attributes_.st_mode)) size_ = attributes_.st_size;
  widen_pipe(descriptor_);
}

Input::~Input() { close(descriptor_); }

std::size_t Input::read_from_system(std::span<std::uint8_t> room, std::size_t least) {
  std::size_t filled = 0;
  while (filled < least) {
    const ssize_t count = ::read(descriptor_, &room[filled], room.size() - filled);
    if (count == 0) break;
    if (count < 0 && errno != EINTR) fail("read", name_);
    filled += std::max<ssize_t>(count, 0);
  }
  return filled;
}

std::size_t Input::read(std::span<std::uint8_t> room, std::size_t least) {
  std::size_t filled = std::min(peeked_.size(), room.size());
  std::copy_n(peeked_.begin(), filled, room.begin());
  peeked_.erase(peeked_.begin(), peeked_.begin() + filled);
  if (filled < least) filled += read_from_system(room.subspan(filled), least - filled);
  position_ += filled;
  return filled;
}

std::span<const std::uint8_t> Input::peek(std::size_t size) {
  if (const std::size_t held = peeked_.size(); held < size) {
    peeked_.resize(size);
    peeked_.resize(held + read_from_system(std::span(peeked_).subspan(held), size - held));
  }
  return std::span(peeked_).first(std::min(size, peeked_.size()));
}

void Input::make_seekable() {
  // The standard input may be a file that another program has read part of.
  const bool starts_at_zero = lseek(descriptor_, 0, SEEK_CUR) == static_cast<off_t>(peeked_.size());
  if (!size_ || !starts_at_zero) {
    const char* chosen = std::getenv("TMPDIR");
    const std::string folder = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
    const std::string copy_name = "a copy of " + name_ + " in " + folder;
    std::string path = folder + "/hutugo-XXXXXX";
    const int copy = mkstemp(path.data());
    if (copy < 0) fail("create", copy_name);
    unlink(path.c_str());
    try {
      std::vector<std::uint8_t> room(kStep);
      while (const std::size_t count = read(room, 1))
        write_all(copy, std::span(room).first(count), copy_name);
    } catch (...) {
      close(copy);
      throw;
    }
    close(std::exchange(descriptor_, copy));
    size_ = position_;
  }
  if (!seek(0)) fail("read", name_);
}

std::size_t Input::read_at(std::uint64_t offset, std::span<std::uint8_t> room) const {
  std::size_t filled = 0;
  while (filled < room.size()) {
    const ssize_t count = pread(descriptor_, &room[filled], room.size() - filled, offset + filled);
    if (count == 0) break;
    if (count < 0 && errno != EINTR) fail("read", name_);
    filled += std::max<ssize_t>(count, 0);
  }
  return filled;
}

bool Input::seek(std::uint64_t offset) noexcept {
  if (lseek(descriptor_, static_cast<off_t>(offset), SEEK_SET) < 0) return false;
  peeked_.clear();
  position_ = offset;
  return true;
}

std::vector<std::uint8_t> Input::read_all(std::size_t limit) {
  std::vector<std::uint8_t> bytes;
  std::size_t filled = 0;
  while (filled == bytes.size() && filled < limit) {
    bytes.resize(filled + std::min(kStep, limit - filled));
    filled += read(std::span(bytes).subspan(filled));
  }
  bytes.resize(filled);
  return bytes;
}

Output::Output(const std::string& path, bool overwrite, const Input& source)
    : name_(path == kStandardStream ? "the standard output" : path),
      overwrite_(overwrite),
      source_(source.attributes()) {
  const bool standard = path == kStandardStream;
  struct stat old {};
  const bool exists = (standard ? fstat(STDOUT_FILENO, &old) : stat(path.c_str(), &old)) == 0;
  const bool regular = exists && S_ISREG(old.st_mode);
  if (regular && old.st_dev == source_.st_dev && old.st_ino == source_.st_ino) {
    throw std::runtime_error(name_ + " is the input too; the output must be another file");
  }
  if (exists && !standard && !overwrite && (regular || S_ISBLK(old.st_mode))) refuse_to_replace(name_);

  if (standard || (exists && !regular)) {
    descriptor_ = standard ? dup(STDOUT_FILENO) : open(path.c_str(), O_WRONLY);
    if (descriptor_ < 0) fail("open", name_);
    widen_pipe(descriptor_);
    return;
  }
  // Replace the file that a link leads to, not the link.
  std::array<char, PATH_MAX> target{};
  destination_ = exists && realpath(path.c_str(), target.data()) != nullptr ? target.data() : path;
  create_temporary();
}

void Output::create_temporary() {
  // A file with no name leaves nothing behind, even after SIGKILL. Not every file system can make one.
  const std::string folder = folder_of(destination_);
  if (access(kDescriptors, X_OK) == 0)
    descriptor_ = open(folder.c_str(), O_TMPFILE | O_WRONLY, S_IRUSR | S_IWUSR);
  if (descriptor_ >= 0) return;

  constexpr std::string_view kSuffix = ".part";
  temporary_ = folder + "hutugo-XXXXXX" + std::string(kSuffix);
  descriptor_ = mkstemps(temporary_.data(), kSuffix.size());
  if (descriptor_ < 0) fail("create", name_);
  remove_on_signal(temporary_);
}

/// linkat() cannot replace a file, so the nameless file gets a temporary name, which commit() then renames.
void Output::name_temporary() {
  struct stat own {};
  fstat(descriptor_, &own);
  temporary_ = folder_of(destination_) + "hutugo-" + std::to_string(own.st_ino) + ".part";
  const std::string handle = kDescriptors + std::to_string(descriptor_);
  if (linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0) {
    fail("create", name_);
  }
  remove_on_signal(temporary_);
}

Output::~Output() {
  if (descriptor_ >= 0) close(descriptor_);
  if (unfinished_file.exchange(nullptr) != nullptr) unlink(temporary_.c_str());
}

bool Output::is_terminal() const { return isatty(descriptor_) != 0; }

void Output::write(std::span<const std::uint8_t> bytes) { write_all(descriptor_, bytes, name_); }

void Output::commit() {
  if (!destination_.empty()) {
    if (temporary_.empty()) name_temporary();
    // A file system such as FAT may refuse these, and the bytes are no worse for it.
    const bool from_file = S_ISREG(source_.st_mode);
    fchmod(descriptor_, from_file ? source_.st_mode & ACCESSPERMS : usual_permissions());
    if (from_file) futimens(descriptor_, std::array{source_.st_atim, source_.st_mtim}.data());
  }
  if (close(std::exchange(descriptor_, -1)) != 0) fail("write", name_);
  if (destination_.empty()) return;

  // Another process may have made the file meanwhile. Not every file system can check for that.
  const char* from = temporary_.c_str();
  const char* to = destination_.c_str();
  if (renameat2(AT_FDCWD, from, AT_FDCWD, to, overwrite_ ? 0 : RENAME_NOREPLACE) != 0) {
    if (errno == EEXIST) refuse_to_replace(name_);
    if (errno != EINVAL || std::rename(from, to) != 0) fail("create", name_);
  }
  unfinished_file = nullptr;
}

}  // namespace hutugo::cli
