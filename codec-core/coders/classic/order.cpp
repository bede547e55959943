#include <string>

#include "coders/classic/classic.hpp"

namespace hutugo::classic {

unsigned put_order(BlockWriter& writer, int least, int preset) {
  const int order = writer.settings.order < 0 ? preset : writer.settings.order;
  if (order < least || order > kMostOrder) {
    throw Error(HUTUGO_ERROR_ARGUMENT, "order is " + std::to_string(order) + ", but this coder's must be " +
                                           std::to_string(least) + " to " + std::to_string(kMostOrder));
  }
  writer.body.put_byte(static_cast<std::size_t>(order));
  return static_cast<unsigned>(order);
}

unsigned get_order(BlockReader& reader, int least) {
  const int order = reader.body.get_byte();
  if (order < least || order > kMostOrder) malformed("a block's order is outside its coder's range");
  return static_cast<unsigned>(order);
}

}  // namespace hutugo::classic
