#pragma once

// What every function of the C API does at the boundary: it checks pointers, copies structs of any version,
// and turns exceptions into statuses.

#include <hutugo/hutugo.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <new>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>

#include "base/error.hpp"
#include "simd/level.hpp"

namespace hutugo::api {

/// Keeps the message for hutugo_last_error, and returns the status.
HutugoStatus report(HutugoStatus status, const char* message);
HutugoStatus report_internal_fault(const char* cause);

/// Runs `call`, which returns a status or nothing.
template <class Call>
HutugoStatus guarded(Call call) {
  try {
    if constexpr (std::is_void_v<decltype(call())>) {
      call();
      return HUTUGO_OK;
    } else {
      return call();
    }
  } catch (const Error& error) {
    return report(error.status(), error.what());
  } catch (const std::bad_alloc&) {
    return report(HUTUGO_ERROR_MEMORY, "out of memory");
  } catch (const std::length_error& error) {
    return report(HUTUGO_ERROR_LIMIT, error.what());
  } catch (const std::exception& error) {
    return report_internal_fault(error.what());
  }
}

template <class T>
T* given(T* pointer, const char* name) {
  if (pointer == nullptr) throw Error(HUTUGO_ERROR_ARGUMENT, std::string("`") + name + "` is NULL");
  return pointer;
}

template <class Byte>
std::span<Byte> bytes_of(Byte* data, std::size_t size) {
  return {size == 0 ? data : given(data, "packet"), size};
}

/// The size that a struct had when it was first released, which is the least that a caller's may have.
/// A struct that gains a field needs a line here.
template <class Struct>
inline constexpr std::size_t kFirstSize = sizeof(Struct);
template <>
inline constexpr std::size_t kFirstSize<HutugoInfo> = offsetof(HutugoInfo, note_count) + sizeof(std::size_t);
template <>
inline constexpr std::size_t kFirstSize<HutugoData> = offsetof(HutugoData, opaque) + sizeof(void*);

template <class Struct>
Struct* sized(Struct* theirs, const char* name) {
  if (given(theirs, name)->struct_size < kFirstSize<std::remove_const_t<Struct>>) {
    throw Error(HUTUGO_ERROR_ARGUMENT, std::string("`") + name + "` has a struct_size of " +
                                           std::to_string(theirs->struct_size) +
                                           ": set it up with HUTUGO_INIT");
  }
  return theirs;
}

template <class Struct>
Struct copy_in(const Struct* theirs, const char* name) {
  Struct ours{};
  const std::size_t size = std::min(sized(theirs, name)->struct_size, sizeof ours);
  std::memcpy(&ours, theirs, size);
  return ours;
}

/// A caller built against a later header may have set a field that would otherwise be dropped in silence.
template <class Struct>
void refuse_later_fields(const Struct* theirs, const char* name) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(theirs);
  for (std::size_t at = sizeof(Struct); at < theirs->struct_size; ++at) {
    if (bytes[at] == 0) continue;
    throw Error(HUTUGO_ERROR_UNSUPPORTED, std::string("`") + name + "` has a field set at byte " +
                                              std::to_string(at) + ", which needs a newer library than this");
  }
}

/// Both of those, for a struct that the library only reads.
template <class Struct>
Struct copy_in_whole(const Struct* theirs, const char* name) {
  const Struct ours = copy_in(theirs, name);
  refuse_later_fields(theirs, name);
  return ours;
}

template <class Struct>
void copy_out(Struct ours, Struct* theirs) {
  ours.struct_size = theirs->struct_size;
  std::memcpy(theirs, &ours, std::min(ours.struct_size, sizeof ours));
}

template <class Object, class... Arguments>
HutugoStatus create(Object** object, const char* name, Arguments... arguments) {
  return guarded([&] {
    *given(object, name) = nullptr;
    simd::active_level();  // A wrong HUTUGO_SIMD is refused here, rather than in the first packet.
    *object = new Object(arguments...);
  });
}

}  // namespace hutugo::api
