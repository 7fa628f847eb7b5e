#pragma once

// Elementary's stock nodes, for a plain number or a vector of them. The edge cases are Elementary's.

#include <cmath>
#include <cstddef>
#include <limits>
#include <type_traits>

#if defined(_MSC_VER)
#define NEEDLEWORK_INLINE __forceinline
#define NEEDLEWORK_INLINE_LAMBDA
#define NEEDLEWORK_OUT_OF_LINE __declspec(noinline)
#else
#define NEEDLEWORK_INLINE inline __attribute__((always_inline))
#define NEEDLEWORK_INLINE_LAMBDA __attribute__((always_inline))
#define NEEDLEWORK_OUT_OF_LINE __attribute__((noinline))
#endif

namespace needlework::ops {

// Unqualified calls find these for numbers, and xsimd's for vectors.
using std::abs, std::exp, std::floor, std::log10, std::pow, std::sqrt, std::tan;

template <class V>
inline constexpr bool isScalar = std::is_floating_point_v<V>;

template <class V>
struct Lanes {
  using Value = typename V::value_type;
};
template <>
struct Lanes<float> {
  using Value = float;
};
template <>
struct Lanes<double> {
  using Value = double;
};

template <class V>
using LaneValue = typename Lanes<V>::Value;

template <class V>
inline constexpr size_t laneCount = sizeof(V) / sizeof(LaneValue<V>); // NOLINT(bugprone-sizeof-expression)

template <class V>
NEEDLEWORK_INLINE V splat(double value) {
  return V(static_cast<LaneValue<V>>(value));
}

template <class V>
NEEDLEWORK_INLINE V load(const LaneValue<V>* from) {
  if constexpr (isScalar<V>)
    return *from;
  else
    return V::load_unaligned(from);
}

template <class V>
NEEDLEWORK_INLINE void store(LaneValue<V>* to, V value) {
  if constexpr (isScalar<V>)
    *to = value;
  else
    value.store_unaligned(to);
}

template <class Condition, class V>
NEEDLEWORK_INLINE V choose(Condition condition, V ifTrue, V ifFalse) {
  if constexpr (isScalar<V>)
    return condition ? ifTrue : ifFalse;
  else
    return select(condition, ifTrue, ifFalse);
}

template <class V>
NEEDLEWORK_INLINE V minimum(V a, V b) {
  if constexpr (isScalar<V>)
    return b < a ? b : a;
  else
    return min(a, b);
}

template <class V>
NEEDLEWORK_INLINE V maximum(V a, V b) {
  if constexpr (isScalar<V>)
    return a < b ? b : a;
  else
    return max(a, b);
}

template <class V>
NEEDLEWORK_INLINE V divide(V a, V b) {
  const auto byZero = b == V(0);
  return choose(byZero, V(0), a / choose(byZero, V(1), b));
}

// clang-format off
template <class V> NEEDLEWORK_INLINE V absolute(V x) { return abs(x); }
template <class V> NEEDLEWORK_INLINE V squareRoot(V x) { return sqrt(x); }
template <class V> NEEDLEWORK_INLINE V exponential(V x) { return exp(x); }
template <class V> NEEDLEWORK_INLINE V commonLog(V x) { return log10(x); }
template <class V> NEEDLEWORK_INLINE V tangent(V x) { return tan(x); }
template <class V> NEEDLEWORK_INLINE V roundDown(V x) { return floor(x); }
template <class V> NEEDLEWORK_INLINE V isLess(V a, V b) { return choose(a < b, V(1), V(0)); }
template <class V> NEEDLEWORK_INLINE V isAtMost(V a, V b) { return choose(a <= b, V(1), V(0)); }
template <class V> NEEDLEWORK_INLINE V isGreater(V a, V b) { return isLess(b, a); }
template <class V> NEEDLEWORK_INLINE V isAtLeast(V a, V b) { return isAtMost(b, a); }
// clang-format on

template <class V>
NEEDLEWORK_INLINE V isEqual(V a, V b) {
  return isAtMost(absolute(a - b), splat<V>(std::numeric_limits<double>::epsilon()));
}

/** A negative base with a fractional exponent gives 0. */
template <class V>
NEEDLEWORK_OUT_OF_LINE V power(V base, V exponent) {
  const V result = pow(base, exponent);
  return choose(base < V(0), choose(exponent == floor(exponent), result, V(0)), result);
}

template <bool knownToBeOne, class V>
NEEDLEWORK_INLINE V powerUnlessOne(V base, double exponent) {
  return knownToBeOne || exponent == 1 ? base : power(base, splat<V>(exponent));
}

/** Moves `x` in at the first cell, and gives what falls out of the last. */
template <class V, class... Cells>
NEEDLEWORK_INLINE V delay(V x, V& first, Cells&... rest) {
  const V out = first;
  first = x;
  if constexpr (sizeof...(rest) == 0)
    return out;
  else
    return delay(out, rest...);
}

/** Transposed direct form II with `y` substituted into the updates, so that the next step need not wait for
 * it. */
template <class V>
NEEDLEWORK_INLINE V biquad(V& z1, V& z2, V b0, V b1, V b2, V a1, V a2, V x) {
  const V y = b0 * x + z1;
  const V nextZ1 = ((b1 - a1 * b0) * x + z2) - a1 * z1;
  z2 = -a2 * z1 + (b2 - a2 * b0) * x;
  z1 = nextZ1;
  return y;
}

template <class V>
NEEDLEWORK_INLINE V env(V& level, V attackPole, V decayPole, V x) {
  const V magnitude = absolute(x);
  const V gap = level - magnitude;
  // With a faster attack the right one is always the higher, and otherwise the lower. Picking by value
  // rather than by the sign of `gap` leaves no branch to mispredict.
  const V rising = attackPole * gap + magnitude;
  const V falling = decayPole * gap + magnitude;
  return level = choose(attackPole < decayPole, maximum(rising, falling), minimum(rising, falling));
}

template <class V>
NEEDLEWORK_INLINE V pole(V& last, V position, V x) {
  return last = x + position * last;
}

template <class V>
NEEDLEWORK_INLINE V accum(V& total, V x) {
  return total += x;
}

template <class V>
NEEDLEWORK_INLINE V accum(V& total, V& lastRestart, V x, V restart) {
  total = choose(restart > lastRestart, V(0), total) + x;
  lastRestart = restart;
  return total;
}

template <class V>
NEEDLEWORK_INLINE V maxhold(V& held, V x) {
  return held = maximum(held, x);
}

template <class V>
NEEDLEWORK_INLINE V maxhold(V& held, V& lastRestart, V x, V restart) {
  held = choose(restart > lastRestart, x, maximum(held, x));
  lastRestart = restart;
  return held;
}

} // namespace needlework::ops
