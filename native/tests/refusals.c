/* Bad input gives a status, and a message that names the cause. */
#include "check.h"

#include <stdio.h>

static void refuses_schemes(void)
{
    conic_scheme *scheme;
    REFUSED(conic_scheme_partition(4, 2, NULL), "scheme is a null pointer");
    REFUSED(conic_scheme_partition(4, -1, &scheme), "group_size is -1");
    REFUSED(conic_scheme_partition((1LL << 32) + 4, 2, &scheme), "template_count is 4294967300");
    REFUSED(conic_scheme_from_groups(2, 1, (int64_t[]){0, 2}, (int64_t[]){0, (1LL << 32) + 1}, &scheme), "members");
    REFUSED(conic_scheme_from_groups(2, 1, (int64_t[]){0, 2}, (int64_t[]){0, 0}, &scheme), "twice");
    REFUSED(conic_scheme_from_groups(2, 1, (int64_t[]){0, 2}, NULL, &scheme), "members is a null pointer");
    CHECK(scheme == NULL);
}

static void refuses_templates(void)
{
    conic_scheme *scheme;
    conic_bank *bank;
    float templates[] = {1, 2, 0, 0};
    OK(conic_scheme_partition(2, 2, &scheme));
    REFUSED(conic_bank_create(NULL, templates, 2, &bank), "scheme is a null pointer");
    REFUSED(conic_bank_create(scheme, NULL, 2, &bank), "templates is a null pointer");
    REFUSED(conic_bank_create(scheme, templates, INT64_MAX, &bank), "length");
    REFUSED(conic_bank_create_strided(scheme, templates, 2, INT64_MAX, NULL, &bank), "overflows");
    REFUSED(conic_bank_create(scheme, templates, 2, &bank), "row 1 is all zero");
    templates[3] = NAN;
    REFUSED(conic_bank_create(scheme, templates, 2, &bank), "row 1 holds NaN");
    REFUSED(conic_bank_build_file("x.conic", scheme, NULL, NULL, 2, NULL), "templates is a null pointer");
    conic_scheme_destroy(scheme);

    /* 256 TB of overlapping rows. */
    OK(conic_scheme_partition(1 << 24, 1 << 24, &scheme));
    FAILS(conic_bank_create_strided(scheme, GUARDED(float, 1 << 25), 1 << 22, 1, NULL, &bank), MEMORY, "memory");
    conic_scheme_destroy(scheme);
}

static void refuses_segments(conic_bank *bank)
{
    float *segments = GUARDED(float, 300 * AXES), *statistics = GUARDED(float, 300 * PAIRS);
    OK(conic_bank_evaluate(bank, NULL, 0, NULL));
    REFUSED(conic_bank_evaluate(NULL, segments, 1, statistics), "bank is a null pointer");
    REFUSED(conic_bank_evaluate(bank, NULL, 1, statistics), "segments is a null pointer");
    REFUSED(conic_bank_evaluate(bank, segments, 1, NULL), "statistics is a null pointer");
    REFUSED(conic_bank_evaluate(bank, segments, -1, statistics), "segment_count is -1");
    REFUSED(conic_bank_evaluate(bank, segments, INT64_MAX, statistics), "overflows");
    REFUSED(conic_bank_evaluate(bank, segments, 2, segments + AXES), "overlap");
    REFUSED(conic_bank_evaluate_strided(bank, segments, 2, 0, statistics), "stride is 0");
    REFUSED(conic_bank_evaluate_double(bank, (double[AXES]){1e300}, 1, AXES, statistics), "overflowing");
    segments[299 * (AXES - 1) + 2] = NAN;
    REFUSED(conic_bank_evaluate_strided(bank, segments, 300, AXES - 1, statistics), "row 299 holds NaN at sample 2");
}

static void refuses_settings(conic_bank *bank)
{
    conic_evaluator *evaluator;
    conic_detector *detector;
    conic_options *options = with_number("threads", 0);
    REFUSED(conic_options_set_number(options, "thread", 2), "'thread'");
    REFUSED(conic_options_set_number(options, "threads", 1.5), "whole number");
    REFUSED(conic_options_set_text(options, "statistic", "mean"), "normalized_max");
    REFUSED(conic_options_set_text(options, "method", NULL), "value is a null pointer");
    REFUSED(conic_evaluator_create(bank, options, &evaluator), "hreads");
    REFUSED(conic_evaluator_create((conic_bank *)options, NULL, &evaluator), "another kind of handle");
    REFUSED(conic_detector_create(bank, NAN, NULL, &detector), "false-alarm rate");
    conic_options_destroy(options);
}

static void refuses_files(conic_bank *bank)
{
    conic_bank *loaded;
    FILE *file = fopen("foreign.conic", "w");
    CHECK(file && fputs("This is not a bank.", file) >= 0 && fclose(file) == 0);
    FAILS(conic_bank_load("foreign.conic", &loaded), DATA, "foreign.conic");
    FAILS(conic_bank_save(bank, "nowhere/bank.conic"), IO, "nowhere");
    REFUSED(conic_bank_load("\xff", &loaded), "UTF-8");

    char *long_name = memset(GUARDED(char, 9001), 'x', 9000);
    CHECK(conic_bank_load(long_name, &loaded) == CONIC_ERROR_IO && strlen(conic_last_error()) < 9000);
}

void test_refusals(void)
{
    conic_bank *bank = axis_bank();
    refuses_schemes();
    refuses_templates();
    refuses_segments(bank);
    refuses_settings(bank);
    refuses_files(bank);
    conic_bank_destroy(bank);
    conic_bank_destroy(NULL);
    conic_strain_search_destroy(NULL);
}
