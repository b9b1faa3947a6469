#ifndef CONIC_PROCESSOR_H
#define CONIC_PROCESSOR_H

/* The builds, which are for the x86-64 levels v2, v3 and v4. */
enum level { LEVEL_NONE = -1, LEVEL_BASELINE, LEVEL_AVX2, LEVEL_AVX512, LEVEL_COUNT };

/* The highest level that both the processor and the operating system support. */
enum level processor_level(void);

#endif
