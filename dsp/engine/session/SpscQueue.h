#pragma once

#include <atomic>
#include <cstddef>
#include <vector>

namespace needlework {

/** A wait-free queue for one producer and one consumer at a time. Only `resize` allocates. */
template <class Item>
class SpscQueue {
public:
  explicit SpscQueue(size_t capacity = 1) : ring(capacity) {}

  /** Empties the queue. Neither side may be active. */
  void resize(size_t capacity) {
    std::vector<Item>(capacity).swap(ring);
    written = read = 0;
  }

  /** Moves into a larger ring, which becomes the old one. Neither side may be active. */
  void growInto(std::vector<Item>& larger) {
    for (size_t index = read; index < written; ++index)
      larger[index % larger.size()] = ring[index % ring.size()];
    ring.swap(larger);
  }

  size_t capacity() const { return ring.size(); }

  /** Producer. */
  bool hasRoom(size_t count) const {
    return count <=
           ring.size() - (written.load(std::memory_order_relaxed) - read.load(std::memory_order_acquire));
  }

  /** Producer. Adds `item(0)` to `item(count - 1)`, all at once or not at all. */
  template <class MakeItem>
  bool push(size_t count, MakeItem item) {
    if (!hasRoom(count))
      return false;
    const size_t end = written.load(std::memory_order_relaxed);
    for (size_t index = 0; index < count; ++index)
      ring[(end + index) % ring.size()] = item(index);
    written.store(end + count, std::memory_order_release);
    return true;
  }

  /** Producer. */
  bool push(const Item& item) {
    return push(1, [&item](size_t) -> const Item& { return item; });
  }

  /** Consumer. */
  size_t size() const {
    return written.load(std::memory_order_acquire) - read.load(std::memory_order_relaxed);
  }

  /** Consumer. Hands the oldest `count` items, which must be there, to `use`. */
  template <class Use>
  void pop(size_t count, Use use) {
    const size_t first = read.load(std::memory_order_relaxed);
    for (size_t index = 0; index < count; ++index)
      use(ring[(first + index) % ring.size()]);
    read.store(first + count, std::memory_order_release);
  }

private:
  std::vector<Item> ring;
  std::atomic<size_t> written{0}, read{0};
};

} // namespace needlework
