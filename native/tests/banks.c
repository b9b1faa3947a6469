/* Schemes, banks and evaluators, against a plain loop in double. */
#include "check.h"

#include <stdio.h>

enum { TEMPLATES = 7, GROUPS = 3, LENGTH = 531, STRIDE = 540, SEGMENTS = 250 };

static const int64_t starts[GROUPS + 1] = {0, 3, 5, 8}, members[] = {0, 2, 4, 1, 2, 3, 5, 6};
static float *templates, *segments, *statistics;

static double dot(const float *x, const float *y)
{
    double sum = 0;
    for (int i = 0; i < LENGTH; i++)
        sum += (double)x[i] * y[i];
    return sum;
}

/* The statistics must be those of segments and templates that lie at these strides. They are then spoiled. */
static void check_statistics(int segment_stride, int template_stride, double tolerance)
{
    for (int place = 0; place < SEGMENTS * GROUPS; place++) {
        double exact = 0;
        for (int64_t i = starts[place % GROUPS]; i < starts[place % GROUPS + 1]; i++) {
            const float *member = templates + members[i] * template_stride;
            exact += dot(segments + place / GROUPS * segment_stride, member) / sqrt(dot(member, member));
        }
        NEAR(statistics[place], exact, tolerance);
        statistics[place] = NAN;
    }
}

static void check_bank(conic_bank *bank, int template_stride, double tolerance)
{
    OK(conic_bank_evaluate(bank, segments, SEGMENTS, statistics));
    check_statistics(LENGTH, template_stride, tolerance);
    conic_bank_destroy(bank);
}

static double *widen(const float *samples, int rows)
{
    int count = (rows - 1) * STRIDE + LENGTH;
    double *wide = GUARDED(double, count);
    for (int i = 0; i < count; i++)
        wide[i] = samples[i];
    return wide;
}

static int32_t supply(void *give_up_at, int64_t index, double *samples, int64_t length)
{
    for (int64_t i = 0; i < length; i++)
        samples[i] = templates[index * LENGTH + i];
    return give_up_at && index == *(int *)give_up_at;
}

static void builds_from_any_input(const conic_scheme *scheme)
{
    conic_bank *bank;
    char storage[8];
    OK(conic_bank_create_strided(scheme, templates, LENGTH, STRIDE, NULL, &bank));
    check_bank(bank, STRIDE, 2e-5);

    conic_options *narrow = with_text("storage", "int16");
    OK(conic_bank_create_double(scheme, widen(templates, TEMPLATES), LENGTH, STRIDE, narrow, &bank));
    CHECK(conic_bank_storage(bank, sizeof storage, storage) == CONIC_OK && strcmp(storage, "int16") == 0);
    check_bank(bank, STRIDE, 5e-4);
    conic_options_destroy(narrow);

    int last = 4;
    FAILS(conic_bank_build_file("built.conic", scheme, supply, &last, LENGTH, NULL), CANCELLED, "template 4");
    FAILS(conic_bank_load("built.conic", &bank), IO, "built.conic");
    OK(conic_bank_build_file("built.conic", scheme, supply, NULL, LENGTH, NULL));
    OK(conic_bank_load("built.conic", &bank));
    check_bank(bank, LENGTH, 2e-5);
    remove("built.conic");
}

static void evaluates_any_input(const conic_bank *bank)
{
    const double *wide = widen(segments, SEGMENTS);
    OK(conic_bank_evaluate_strided(bank, segments, SEGMENTS, 1, statistics));
    check_statistics(1, LENGTH, 2e-5);
    OK(conic_bank_evaluate_double(bank, wide, SEGMENTS, STRIDE, statistics));
    check_statistics(STRIDE, LENGTH, 2e-5);

    conic_evaluator *evaluator;
    conic_options *threads = with_number("threads", 3);
    OK(conic_evaluator_create(bank, threads, &evaluator));
    conic_options_destroy(threads);
    OK(conic_evaluator_evaluate(evaluator, segments, SEGMENTS, LENGTH, statistics));
    check_statistics(LENGTH, LENGTH, 2e-5);
    OK(conic_evaluator_evaluate_double(evaluator, wide, SEGMENTS, STRIDE, statistics));
    check_statistics(STRIDE, LENGTH, 2e-5);
    conic_evaluator_destroy(evaluator);
}

static void survives_a_file(const conic_bank *original)
{
    conic_bank *bank;
    conic_scheme *scheme;
    int64_t number, *group = GUARDED(int64_t, 2);
    char name[256];
    OK(conic_bank_save(original, "b\xc3\xa4nk.conic"));
    OK(conic_bank_load("b\xc3\xa4nk.conic", &bank));
    CHECK(remove("b\xc3\xa4nk.conic") == 0);
    CHECK(conic_bank_length(bank, &number) == CONIC_OK && number == LENGTH);
    CHECK(conic_bank_template_count(bank, &number) == CONIC_OK && number == TEMPLATES);
    CHECK(conic_bank_group_count(bank, &number) == CONIC_OK && number == GROUPS);
    OK(conic_bank_scheme(bank, &scheme));
    check_bank(bank, LENGTH, 2e-5);

    CHECK(conic_scheme_template_count(scheme, &number) == CONIC_OK && number == TEMPLATES);
    CHECK(conic_scheme_group_count(scheme, &number) == CONIC_OK && number == GROUPS);
    CHECK(conic_scheme_group_size(scheme, 1, &number) == CONIC_OK && number == 2);
    CHECK(conic_scheme_group(scheme, 1, 2, group) == CONIC_OK && group[0] == 1 && group[1] == 2);
    CHECK(conic_scheme_name(scheme, sizeof name, name) == CONIC_OK && strcmp(name, "groups") == 0);
    REFUSED(conic_scheme_group(scheme, 0, 2, group), "capacity");
    REFUSED(conic_scheme_name(scheme, 6, name), "capacity");
    conic_scheme_destroy(scheme);
}

/* Pages that are never written take no memory. */
static void evaluates_past_two_billion_samples(void)
{
    const int64_t length = 1 << 12, count = (1 << 19) + 2;
    float *pulse = GUARDED(float, length), *many = GUARDED(float, count * length), *results = GUARDED(float, count);
    conic_scheme *scheme;
    conic_bank *bank;
    pulse[length - 1] = 1;
    many[count * length - 1] = 5;
    OK(conic_scheme_partition(1, 1, &scheme));
    OK(conic_bank_create(scheme, pulse, length, &bank));
    OK(conic_bank_evaluate(bank, many, count, results));
    CHECK(results[count - 2] == 0 && results[count - 1] == 5);
    conic_bank_destroy(bank);
    conic_scheme_destroy(scheme);
}

void test_banks(void)
{
    templates = noise(TEMPLATES * STRIDE);
    segments = noise(SEGMENTS * STRIDE);
    statistics = GUARDED(float, SEGMENTS * GROUPS);

    conic_scheme *scheme;
    conic_bank *bank;
    OK(conic_scheme_from_groups(TEMPLATES, GROUPS, starts, members, &scheme));
    builds_from_any_input(scheme);
    OK(conic_bank_create(scheme, templates, LENGTH, &bank));
    conic_scheme_destroy(scheme);
    evaluates_any_input(bank);
    survives_a_file(bank);
    check_bank(bank, LENGTH, 2e-5);
    evaluates_past_two_billion_samples();
}
