/* X_m over a stream: float32 segments in, M float32 statistics for each out.
 *   cc stream.c $(pkg-config --cflags --libs conic) -o stream && ./stream bank.conic < segments.f32 > statistics.f32
 */
#include <conic.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#define CHECK(call) if ((call) != CONIC_OK) errx(1, "%s", conic_last_error())

enum { BATCH = 48 }; /* A batch reads each conic template once for all its segments. */

int main(int argc, char **argv)
{
    conic_bank *bank;
    int64_t length, groups, samples;
    if (argc != 2)
        errx(2, "Name a .conic file.");
    CHECK(conic_bank_load(argv[1], &bank));
    CHECK(conic_bank_length(bank, &length));
    CHECK(conic_bank_group_count(bank, &groups));
    float *segments = calloc(BATCH * length, sizeof(float)), *statistics = calloc(BATCH * groups, sizeof(float));
    if (!segments || !statistics)
        err(1, "calloc");

    while ((samples = fread(segments, sizeof(float), BATCH * length, stdin)) > 0) {
        if (samples % length != 0)
            errx(1, "The last segment is cut short.");
        CHECK(conic_bank_evaluate(bank, segments, samples / length, statistics));
        fwrite(statistics, sizeof(float), samples / length * groups, stdout);
    }
    if (ferror(stdin) || fflush(stdout) != 0 || ferror(stdout))
        err(1, "The stream failed");

    free(segments);
    free(statistics);
    conic_bank_destroy(bank);
}
