/* Ranking, thresholds and candidates, on a bank whose answers are known. */
#include "check.h"

/* More than one batch of results. */
enum { SEGMENTS = 70000, LAST = SEGMENTS - 1 };

static void ranks(const conic_bank *bank, const float *segments, const double *wide)
{
    double *loudest = GUARDED(double, 6 * SEGMENTS);
    const double last[] = {3, 12, 0, 8, -1, -INFINITY};
    conic_evaluator *evaluator;
    OK(conic_evaluator_create(bank, NULL, &evaluator));

    OK(conic_evaluator_find_loudest(evaluator, segments, SEGMENTS, AXES, 3, "max", 1, "group,statistic", loudest));
    CHECK(memcmp(loudest + 6 * LAST, last, sizeof last) == 0);
    OK(conic_evaluator_find_loudest_double(evaluator, wide, 6, AXES, 1, "normalized_max", 1, "statistic", loudest));
    NEAR(loudest[5], 9 / sqrt(2), 1e-5);
    REFUSED(conic_evaluator_find_loudest(evaluator, segments, 1, AXES, 1, "optimal", 1, "group", loudest), "'optimal'");
    conic_evaluator_destroy(evaluator);
}

static void detects(conic_detector *detector, float *segments)
{
    double (*found)[5] = guarded(SEGMENTS * sizeof *found);
    int64_t count;
    OK(conic_detector_search(
        detector, segments, SEGMENTS, AXES, "segment,template_id,group,snr,statistic", *found, &count));
    CHECK(count == 2 && found[0][0] == 5 && found[0][1] == 3 && found[0][2] == 1 && found[0][3] == 9);
    CHECK(found[1][0] == LAST && found[1][1] == 6 && found[1][2] == 3 && found[1][3] == 7);
    NEAR(found[1][4], 12 / sqrt(2), 1e-5);

    REFUSED(conic_detector_search(detector, segments, 1, AXES, "snr_2", *found, &count), "'snr_2'");
    REFUSED(conic_detector_search(detector, segments, 1, AXES, "", *found, &count), "no column ''");
    REFUSED(conic_detector_search(detector, segments, 1, AXES, "snr", NULL, &count), "candidates is a null pointer");
    REFUSED(conic_detector_search(detector, segments, 1, AXES, "snr", (double *)segments, &count), "overlap");
    segments[LAST * AXES] = NAN;
    REFUSED(conic_detector_search(detector, segments, SEGMENTS, AXES, "snr", *found, &count), "row 69999");
}

static void names_each_component(const conic_bank *bank, double threshold, const double *wide)
{
    double (*found)[6] = guarded(SEGMENTS * sizeof *found);
    const double last[] = {LAST, 0, 6, 7, 7, 5};
    int64_t count;
    conic_detector *detector;
    conic_options *options = with_number("signal_dimensions", 3);
    OK(conic_detector_from_threshold(bank, threshold, options, &detector));
    conic_options_destroy(options);
    OK(conic_detector_search_double(
        detector, wide, SEGMENTS, AXES, "segment,template_id,template_id_2,snr_2,template_id_3,snr_3", *found, &count));
    CHECK(count == 2 && found[0][1] == 3 && memcmp(found[1], last, sizeof last) == 0);
    conic_detector_destroy(detector);
}

/* The groups are orthogonal, so the detector, the distribution and the planner all have the closed form. */
static void agrees_on_the_threshold(double threshold)
{
    double level, plan[2];
    char name[256];
    conic_planner *planner;
    NEAR(1 - pow(1 - erfc(threshold / sqrt(2)) / 2, PAIRS), 1e-3, 1e-8);
    OK(conic_max_distribution_threshold(PAIRS, 2, 1e-3, &level));
    NEAR(level, sqrt(2) * threshold, 1e-5);
    OK(conic_planner_create(AXES, 10, 1e-3, &planner));
    OK(conic_planner_strongest(planner, 0.999, sizeof name, name, "threshold_snr,group_count", plan));
    CHECK(strcmp(name, "partition:2") == 0 && plan[1] == PAIRS);
    NEAR(plan[0], threshold, 1e-5);
    conic_planner_destroy(planner);
}

void test_detection(void)
{
    float *segments = GUARDED(float, SEGMENTS * AXES);
    double *wide = GUARDED(double, SEGMENTS * AXES), *norms = GUARDED(double, PAIRS), threshold[2], snr;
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

    conic_detector *detector, *clone;
    OK(conic_detector_create(bank, 1e-3, NULL, &detector));
    CHECK(conic_detector_threshold(detector, "value,standard_error", threshold) == CONIC_OK && threshold[1] == 0);
    CHECK(conic_detector_threshold_snr(detector, &snr) == CONIC_OK && snr == threshold[0]);
    agrees_on_the_threshold(threshold[0]);
    names_each_component(bank, threshold[0], wide);

    conic_bank_destroy(bank);
    OK(conic_detector_clone(detector, &clone));
    conic_detector_destroy(detector);
    detects(clone, segments);
    conic_detector_destroy(clone);
}
