/* Ranking, thresholds and candidates, on a bank whose answers are known. */
#include "check.h"

/* More than one batch of results. */
enum { SEGMENTS = 70000, LAST = SEGMENTS - 1 };

static void ranks(const conic_bank *bank, const float *segments, const double *wide)
{
    int64_t *groups = GUARDED(int64_t, 3 * SEGMENTS);
    float *levels = GUARDED(float, 3 * SEGMENTS);
    conic_evaluator *evaluator;
    conic_options *raw = with_text("statistic", "max");
    OK(conic_evaluator_create(bank, raw, &evaluator));
    conic_options_destroy(raw);

    OK(conic_evaluator_find_loudest(evaluator, segments, SEGMENTS, AXES, 3, 1, groups, levels));
    CHECK(groups[3 * LAST] == 3 && groups[3 * LAST + 1] == 0 && groups[3 * LAST + 2] == -1);
    CHECK(levels[3 * LAST] == 12 && levels[3 * LAST + 1] == 8 && levels[3 * LAST + 2] == -INFINITY);
    OK(conic_evaluator_find_loudest_double(evaluator, wide, SEGMENTS, AXES, 1, 1, groups, levels));
    CHECK(groups[5] == 1 && levels[5] == 9 && groups[LAST] == 3);
    conic_evaluator_destroy(evaluator);
}

void test_detection(void)
{
    float *segments = GUARDED(float, SEGMENTS * AXES), statistics[2], snrs[2];
    double *wide = GUARDED(double, SEGMENTS * AXES), *norms = GUARDED(double, PAIRS), threshold, error;
    wide[5 * AXES + 3] = 9;
    wide[LAST * AXES + 0] = 8;
    wide[LAST * AXES + 6] = 7;
    wide[LAST * AXES + 7] = 5;
    for (int i = 0; i < SEGMENTS * AXES; i++)
        segments[i] = (float)wide[i];

    conic_bank *bank = axis_bank();
    OK(conic_bank_conic_norms(bank, norms));
    NEAR(norms[PAIRS - 1], sqrt(2), 1e-7);
    ranks(bank, segments, wide);

    conic_detector *detector, *clone, *thorough;
    conic_options *two_groups = with_number("follow_up_groups", 2);
    OK(conic_detector_create(bank, 1e-3, NULL, &detector));
    OK(conic_detector_threshold(detector, &threshold, &error, NULL));
    NEAR(1 - pow(1 - erfc(threshold / sqrt(2)) / 2, PAIRS), 1e-3, 1e-8);
    CHECK(error == 0);
    OK(conic_detector_from_threshold(bank, threshold, two_groups, &thorough));
    conic_options_destroy(two_groups);
    conic_bank_destroy(bank);
    OK(conic_detector_clone(detector, &clone));
    conic_detector_destroy(detector);

    int64_t rows[2], templates[2], groups[2], count;
    OK(conic_detector_search(clone, segments, SEGMENTS, AXES, rows, templates, groups, statistics, snrs, &count));
    CHECK(count == 2 && rows[0] == 5 && templates[0] == 3 && groups[0] == 1 && snrs[0] == 9);
    CHECK(rows[1] == LAST && templates[1] == 6 && groups[1] == 3 && snrs[1] == 7);
    NEAR(statistics[1], 12 / sqrt(2), 1e-5);
    OK(conic_detector_search_double(thorough, wide, SEGMENTS, AXES, rows, templates, NULL, NULL, NULL, &count));
    CHECK(count == 2 && rows[1] == LAST && templates[1] == 0);

    segments[LAST * AXES] = NAN;
    REFUSED(conic_detector_search(clone, segments, SEGMENTS, AXES, rows, NULL, NULL, NULL, NULL, &count), "row 69999");
    conic_detector_destroy(clone);
    conic_detector_destroy(thorough);
}
