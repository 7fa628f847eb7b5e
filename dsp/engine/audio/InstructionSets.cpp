#include "audio/Strides.h"

#include <cstdlib>
#include <cstring>

#if NEEDLEWORK_XSIMD && (defined(__x86_64__) || defined(_M_X64))
#define NEEDLEWORK_X86 1
#if defined(_MSC_VER)
#include <xsimd/xsimd.hpp>
#endif
#endif

namespace needlework {

// Each is StrideKernel.cpp or NetworkKernel.cpp, compiled with other flags.
namespace kernels {
void scalar(const StrideSetup&, StrideState&, size_t);
void baseline(const StrideSetup&, StrideState&, size_t);
void avx2(const StrideSetup&, StrideState&, size_t);
void avx512(const StrideSetup&, StrideState&, size_t);
void scalar(speech::Network&, size_t);
void baseline(speech::Network&, size_t);
void avx2(speech::Network&, size_t);
void avx512(speech::Network&, size_t);
} // namespace kernels

std::vector<InstructionSet> availableInstructionSets() {
  std::vector<InstructionSet> sets;
#if NEEDLEWORK_X86
#if defined(_MSC_VER)
  const auto processor = xsimd::available_architectures();
  const bool hasAvx2 = processor.fma3_avx2, hasAvx512 = processor.avx512bw && processor.avx512dq;
#else
  // Unlike xsimd 8, the compiler also asks whether the system saves the wide registers.
  const bool hasAvx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
  const bool hasAvx512 = __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
                         __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512cd");
#endif
  if (hasAvx512)
    sets.push_back({"avx512", kernels::avx512, kernels::avx512});
  if (hasAvx2)
    sets.push_back({"avx2", kernels::avx2, kernels::avx2});
  sets.push_back({"sse2", kernels::baseline, kernels::baseline});
#elif NEEDLEWORK_XSIMD
  sets.push_back({"neon", kernels::baseline, kernels::baseline});
#endif
  sets.push_back({"scalar", kernels::scalar, kernels::scalar});
  return sets;
}

InstructionSet chosenInstructionSet() {
  const auto sets = availableInstructionSets();
  const char* wanted = std::getenv("NEEDLEWORK_SIMD");
  for (const InstructionSet& set : sets)
    if (wanted != nullptr && std::strcmp(wanted, set.name) == 0)
      return set;
  return sets.front();
}

} // namespace needlework
