#include "processor.h"

#include <cpuid.h>
#include <stdbool.h>

/* The registers that the operating system saves, as bits of XCR0. */
enum { SAVES_YMM = 0x06, SAVES_ZMM = 0xe6 };

struct leaf {
    unsigned eax, ebx, ecx, edx;
};

/* All zero if the processor does not have it. */
static struct leaf read_leaf(unsigned number)
{
    struct leaf leaf = {0, 0, 0, 0};
    __get_cpuid_count(number, 0, &leaf.eax, &leaf.ebx, &leaf.ecx, &leaf.edx);
    return leaf;
}

static unsigned saved_registers(void)
{
    unsigned low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}

static bool has_all(unsigned bits, unsigned wanted)
{
    return (bits & wanted) == wanted;
}

/* A build ends the process if any feature of its level is missing, so every one is checked. */
enum level processor_level(void)
{
    struct leaf basic = read_leaf(1), structured = read_leaf(7), extended = read_leaf(0x80000001);

    if (!has_all(basic.ecx, bit_SSE3 | bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT | bit_CMPXCHG16B))
        return LEVEL_NONE;

    bool avx2 = has_all(basic.ecx, bit_OSXSAVE | bit_AVX | bit_FMA | bit_F16C | bit_MOVBE)
        && has_all(structured.ebx, bit_AVX2 | bit_BMI | bit_BMI2)
        && has_all(extended.ecx, bit_LZCNT)
        && has_all(saved_registers(), SAVES_YMM);
    if (!avx2)
        return LEVEL_BASELINE;

    bool avx512 = has_all(structured.ebx, bit_AVX512F | bit_AVX512BW | bit_AVX512CD | bit_AVX512DQ | bit_AVX512VL)
        && has_all(saved_registers(), SAVES_ZMM);
    return avx512 ? LEVEL_AVX512 : LEVEL_AVX2;
}
