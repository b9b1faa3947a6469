/* Conic: fast matched filtering with conic templates. C99, and valid C++.
 *
 * These rules hold for every function, unless its comment says otherwise.
 *
 * Status     0 is success. After any other status, conic_last_error() names the cause, a handle that was to be made is
 *            NULL, and output arrays hold nothing of use.
 * Arrays     They are row-major and belong to the caller: none is kept after the call. One with no elements may be
 *            NULL. An output must not overlap an input. Everything is numbered from 0.
 * Strides    A stride is the number of elements from the start of one row to the next, 1 or more. Rows may overlap.
 *            Float rows whose stride is their length are read in place; others are copied, a batch at a time.
 * Tables     Whatever has named values goes in or out as a table: an array of doubles with a row for each item, and
 *            a string, columns, that names what a row holds, in any order: "end_time,snr". A function's comment lists
 *            the columns to choose from, and later versions may add more. Whole numbers are exact.
 * Handles    A function whose last parameter is a pointer to a handle makes one, which the caller must destroy, once,
 *            when no call is using it. Handles can be destroyed in any order. Destroying NULL does nothing.
 * Threads    Any number of threads can use a handle through const pointers at once. A function that takes it without
 *            const serves one thread at a time.
 * Memory     Functions that take segments allocate nothing once a thread has passed its largest batch.
 * Text       UTF-8, ending in a zero byte. Text that comes out needs room for capacity bytes; 256 hold any name.
 * Fork       A child can use Conic if its parent had not. Otherwise its calls return CONIC_ERROR_FORKED.
 */
#ifndef CONIC_H
#define CONIC_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Statuses. Later versions may add more. ---- */

#define CONIC_OK 0
#define CONIC_ERROR_ARGUMENT 1    /* A null pointer, a size or setting out of range, a NaN segment, a zero template. */
#define CONIC_ERROR_MEMORY 2      /* An allocation failed. */
#define CONIC_ERROR_IO 3          /* A file could not be read or written. */
#define CONIC_ERROR_DATA 4        /* A file is foreign, cut, damaged or from a later version. */
#define CONIC_ERROR_UNSUPPORTED 5 /* A back end is not installed. */
#define CONIC_ERROR_STATE 6       /* The handle is in use on another thread, or its stream has ended. */
#define CONIC_ERROR_LOAD 7        /* No build could be loaded, or CONIC_ISA has an unknown value. */
#define CONIC_ERROR_FORKED 8      /* This process was forked from one that had used Conic. */
#define CONIC_ERROR_CANCELLED 9   /* The caller's template source gave up. */
#define CONIC_ERROR_INTERNAL 10   /* A fault in Conic. */

typedef struct conic_options conic_options;
typedef struct conic_scheme conic_scheme;
typedef struct conic_planner conic_planner;
typedef struct conic_noise_whitener conic_noise_whitener;
typedef struct conic_bank conic_bank;
typedef struct conic_evaluator conic_evaluator;
typedef struct conic_detector conic_detector;
typedef struct conic_noise_curve conic_noise_curve;
typedef struct conic_search_bank conic_search_bank;
typedef struct conic_strain_search conic_strain_search;

/* ---- The library. These three never return NULL, and do not count as use before a fork. ---- */

/* The version, such as "1.2.0". The text lasts as long as the process. */
const char *conic_version(void);

/* "avx512", "avx2" or "baseline": the best build for this processor, or a lower one named by the environment variable
 * CONIC_ISA. It is "" if none can be chosen, and conic_last_error() says why. The text lasts as long as the process. */
const char *conic_isa(void);

/* The message of this thread's latest failure, or "". It is valid until this thread fails again or ends. */
const char *conic_last_error(void);

/* ---- Options: named settings. NULL stands for the defaults. A function copies those that its comment names. ----
 *
 *   Number            Default   Meaning
 *   threads           1         Threads that share each call, counting the caller's. Results do not depend on it
 *   kept_share        none      Builds a bank inside the fewest singular vectors that keep this share of each template
 *   follow_up_groups  1         Loudest groups whose members are evaluated after a detection
 *   follow_up_level   none      X_T for identification by "fixed_level", or the fraction for "relative_level"
 *   signal_dimensions 1         How many templates a signal is made of
 *   amplitude         estimated The SNR that the "optimal" statistic is tuned to
 *   seed              0         Seeds the simulation that finds a threshold
 *   low_frequency     30        Where filtering starts, in hertz
 *   high_frequency    1000      Where filtering stops
 *   snr_threshold     5.5       The SNR that a trigger must reach. A search's default is its bank's
 *   recovery          0.99      The share to keep of the signals that a flat search finds
 *   gate_threshold    50        Gates glitches where whitened strain passes so many deviations: 6 or more, or INFINITY
 *   keep_zeros        0         1 searches zeros, for signals without noise. Otherwise 1/16 s of them is a gap
 *   strain_duration   none      The strain's length in seconds. Longer templates then start at a higher frequency
 *
 *   Text              Values, the default first
 *   storage           float32, int16
 *   statistic         normalized_max, max, optimal, marginalized: see docs/statistics.md
 *   identification    standard, bisection, fixed_level, relative_level
 *   blas              auto, managed, mkl
 *   fft               auto, managed, fftw, mkl
 *   approximant       auto, TaylorF2, IMRPhenomD. auto takes each template's own, and for one that names none,
 *                     TaylorF2 below a total mass of 4 and IMRPhenomD from there up
 *   method            conic, coarse, flat
 *   fftw_wisdom       None, or a file that is read if it exists and then brought up to date
 */

/* Makes options that hold the defaults. */
int32_t conic_options_create(conic_options **options);

/* Sets one option. An unknown name or choice is refused here; a number's range is checked where it is used. */
int32_t conic_options_set_number(conic_options *options, const char *name, double value);
int32_t conic_options_set_text(conic_options *options, const char *name, const char *value);

/* Reads one option. A number that has no value is NaN, and such a text is "". */
int32_t conic_options_get_number(const conic_options *options, const char *name, double *value);
int32_t conic_options_get_text(const conic_options *options, const char *name, int64_t capacity, char *value);

void conic_options_destroy(conic_options *options);

/* ---- Schemes: which templates are summed into each conic template. ---- */

/* Groups of group_size consecutive templates, of which there are 1 to 2^30. The last group may be short. */
int32_t conic_scheme_partition(int64_t template_count, int64_t group_size, conic_scheme **scheme);

/* A scheme by name, such as "base:4" or "blocks:4x4": see docs/schemes.md. grid has the axis_count sizes of the grid
 * that blocks are cut from; with an axis_count of 0, its axes are equal. seed is for "random:P". */
int32_t conic_scheme_parse(const char *text, int64_t template_count, int64_t axis_count, const int64_t *grid,
                           int64_t seed, conic_scheme **scheme);

/* Groups of similar templates, of group_size on average, found from their overlaps in a seeded random projection. */
int32_t conic_scheme_clustered(const float *templates, int64_t template_count, int64_t length, int64_t stride,
                               int64_t group_size, int64_t seed, conic_scheme **scheme);
int32_t conic_scheme_clustered_double(const double *templates, int64_t template_count, int64_t length, int64_t stride,
                                      int64_t group_size, int64_t seed, conic_scheme **scheme);

/* A coarsened bank: the clustered groups, each with its best member in place of its sum. */
int32_t conic_scheme_medoids(const float *templates, int64_t template_count, int64_t length, int64_t stride,
                             int64_t group_size, int64_t seed, conic_scheme **scheme);
int32_t conic_scheme_medoids_double(const double *templates, int64_t template_count, int64_t length, int64_t stride,
                                    int64_t group_size, int64_t seed, conic_scheme **scheme);

/* Any groups. They may overlap, and must cover the bank. Group m is members[starts[m]] to members[starts[m + 1] - 1],
 * so starts has group_count + 1 elements and begins with 0. */
int32_t conic_scheme_from_groups(int64_t template_count, int64_t group_count, const int64_t *starts,
                                 const int64_t *members, conic_scheme **scheme);

/* The number of templates, N, and of groups, M. */
int32_t conic_scheme_template_count(const conic_scheme *scheme, int64_t *template_count);
int32_t conic_scheme_group_count(const conic_scheme *scheme, int64_t *group_count);

/* The number of templates in one group, and those templates. members has room for capacity, which must be enough. */
int32_t conic_scheme_group_size(const conic_scheme *scheme, int64_t group, int64_t *size);
int32_t conic_scheme_group(const conic_scheme *scheme, int64_t group, int64_t capacity, int64_t *members);

/* How the groups were chosen, such as "partition:16". */
int32_t conic_scheme_name(const conic_scheme *scheme, int64_t capacity, char *name);

void conic_scheme_destroy(conic_scheme *scheme);

/* ---- Planners: what each scheme would cost and find on orthogonal templates. ---- */

/* For a signal of this SNR, and the probability, from 1e-100 to 0.5, that a segment of noise passes. */
int32_t conic_planner_create(int64_t template_count, double snr, double false_alarm_rate, conic_planner **planner);

/* The number of schemes: partitions by powers of two, and the base, binary and binomial schemes that fit. */
int32_t conic_planner_scheme_count(const conic_planner *planner, int64_t *scheme_count);

/* One scheme's name, for conic_scheme_parse, and one row of values. The schemes with the most groups come first.
 * Columns: group_count, compression, threshold_snr, detection_rate, is_exact. */
int32_t conic_planner_scheme(const conic_planner *planner, int64_t index, int64_t capacity, char *name,
                             const char *columns, double *values);

/* The same for the scheme with the fewest groups that keeps detection_rate. If none does, the name is "". */
int32_t conic_planner_strongest(const conic_planner *planner, double detection_rate, int64_t capacity, char *name,
                                const char *columns, double *values);

void conic_planner_destroy(conic_planner *planner);

/* ---- The exact distribution of the largest X_m, for group_count disjoint groups of orthogonal templates. ---- */

/* The level that noise exceeds at false_alarm_rate, and that level over the deviation of one X_m. */
int32_t conic_max_distribution_threshold(int64_t group_count, int64_t group_size, double false_alarm_rate,
                                         double *threshold);
int32_t conic_max_distribution_threshold_snr(int64_t group_count, int64_t group_size, double false_alarm_rate,
                                             double *threshold_snr);

/* The probability that a signal passes that level; and twice the area under the ROC curve, less one. */
int32_t conic_max_distribution_detection_rate(int64_t group_count, int64_t group_size, double false_alarm_rate,
                                              double snr, double *detection_rate);
int32_t conic_max_distribution_discrimination(int64_t group_count, int64_t group_size, double snr,
                                              double *discrimination);

/* The probability density at a level, in pure noise and with a signal. */
int32_t conic_max_distribution_noise_density(int64_t group_count, int64_t group_size, double level, double *density);
int32_t conic_max_distribution_signal_density(int64_t group_count, int64_t group_size, double level, double snr,
                                              double *density);

/* ---- Noise whiteners: raw series in, series whose dot product is noise-weighted out. ---- */

/* psd is one-sided, at the length / 2 + 1 frequencies k * sample_rate / length. Zero or infinity leaves a bin out.
 * The bins at zero and at the Nyquist frequency are always left out. */
int32_t conic_noise_whitener_create(const double *psd, int64_t length, double sample_rate,
                                    conic_noise_whitener **whitener);

/* Whitens series_count series of that length. whitened may be series itself, but must not overlap it otherwise. */
int32_t conic_noise_whitener_whiten(const conic_noise_whitener *whitener, const double *series, int64_t series_count,
                                    double *whitened);

void conic_noise_whitener_destroy(conic_noise_whitener *whitener);

/* ---- Banks: whitened templates and their sums. A bank outlives its scheme and the caller's templates. ---- */

/* Scales each template to unit norm, and sums each group. templates is N x length, and length is 1 to 2^26. */
int32_t conic_bank_create(const conic_scheme *scheme, const float *templates, int64_t length, conic_bank **bank);

/* The same, from strided rows. Options: storage, kept_share. */
int32_t conic_bank_create_strided(const conic_scheme *scheme, const float *templates, int64_t length, int64_t stride,
                                  const conic_options *options, conic_bank **bank);
int32_t conic_bank_create_double(const conic_scheme *scheme, const double *templates, int64_t length, int64_t stride,
                                 const conic_options *options, conic_bank **bank);

/* Writes one template into samples, which is all zero on entry, and returns 0; or returns anything else to give up.
 * It is called once for each template, in order, on the caller's thread. It must not throw or jump out. */
typedef int32_t (*conic_template_source)(void *context, int64_t index, double *samples, int64_t length);

/* Builds a bank too large for memory straight into a file, which appears whole or not at all. context is only passed
 * on to templates. Options: storage, kept_share. */
int32_t conic_bank_build_file(const char *path, const conic_scheme *scheme, conic_template_source templates,
                              void *context, int64_t length, const conic_options *options);

/* Checks a .conic file against its checksums, and maps it into memory. */
int32_t conic_bank_load(const char *path, conic_bank **bank);

/* Writes a .conic file, which appears whole or not at all. */
int32_t conic_bank_save(const conic_bank *bank, const char *path);

/* The samples in a template; the vectors in the singular-value basis, or the length if there is none; N; and M. */
int32_t conic_bank_length(const conic_bank *bank, int64_t *length);
int32_t conic_bank_rank(const conic_bank *bank, int64_t *rank);
int32_t conic_bank_template_count(const conic_bank *bank, int64_t *template_count);
int32_t conic_bank_group_count(const conic_bank *bank, int64_t *group_count);

/* How the conic templates are stored: a value of the option storage. */
int32_t conic_bank_storage(const conic_bank *bank, int64_t capacity, char *storage);

/* Makes a handle to the bank's groups. */
int32_t conic_bank_scheme(const conic_bank *bank, conic_scheme **scheme);

/* Fills norms with M values: the norm of each conic template, which is its statistic's deviation in unit noise. */
int32_t conic_bank_conic_norms(const conic_bank *bank, double *norms);

/* The inner product of each whitened segment with each conic template. segments is segment_count x length, and
 * statistics is segment_count x M. Pass many segments at once. */
int32_t conic_bank_evaluate(const conic_bank *bank, const float *segments, int64_t segment_count, float *statistics);

/* The same, from strided rows. Doubles are rounded to float, here and in every function that takes segments. */
int32_t conic_bank_evaluate_strided(const conic_bank *bank, const float *segments, int64_t segment_count,
                                    int64_t stride, float *statistics);
int32_t conic_bank_evaluate_double(const conic_bank *bank, const double *segments, int64_t segment_count,
                                   int64_t stride, float *statistics);

/* The bank's memory is released once its evaluators and detectors are destroyed too. */
void conic_bank_destroy(conic_bank *bank);

/* ---- Evaluators: a bank on several threads, or on another back end. ---- */

/* Starts the threads. Options: threads, blas. */
int32_t conic_evaluator_create(const conic_bank *bank, const conic_options *options, conic_evaluator **evaluator);

/* As conic_bank_evaluate_strided and conic_bank_evaluate_double. */
int32_t conic_evaluator_evaluate(conic_evaluator *evaluator, const float *segments, int64_t segment_count,
                                 int64_t stride, float *statistics);
int32_t conic_evaluator_evaluate_double(conic_evaluator *evaluator, const double *segments, int64_t segment_count,
                                        int64_t stride, float *statistics);

/* Ranks each segment's groups by statistic, which is "normalized_max" or "max". loudest receives groups_per_segment
 * rows, 1 to 2^30, for each segment, loudest first. A place that no group above threshold takes has group -1 and
 * statistic -INFINITY. Columns: group, statistic. */
int32_t conic_evaluator_find_loudest(conic_evaluator *evaluator, const float *segments, int64_t segment_count,
                                     int64_t stride, int64_t groups_per_segment, const char *statistic,
                                     double threshold, const char *columns, double *loudest);
int32_t conic_evaluator_find_loudest_double(conic_evaluator *evaluator, const double *segments, int64_t segment_count,
                                            int64_t stride, int64_t groups_per_segment, const char *statistic,
                                            double threshold, const char *columns, double *loudest);

void conic_evaluator_destroy(conic_evaluator *evaluator);

/* ---- Detectors: a threshold, detection and identification. ---- */

/* Finds the threshold that one segment of unit white noise passes with probability false_alarm_rate, from 1e-100 to
 * 0.999. That can take seconds. Options: statistic, amplitude, identification, follow_up_groups, follow_up_level,
 * signal_dimensions, seed, threads, blas. */
int32_t conic_detector_create(const conic_bank *bank, double false_alarm_rate, const conic_options *options,
                              conic_detector **detector);

/* The same, with a threshold that is already known. */
int32_t conic_detector_from_threshold(const conic_bank *bank, double threshold, const conic_options *options,
                                      conic_detector **detector);

/* Makes a detector with the same bank, threshold and options, for another thread. */
int32_t conic_detector_clone(const conic_detector *detector, conic_detector **clone);

/* One row: the threshold, its standard error, and that of the false-alarm rate as a share of the rate.
 * Columns: value, standard_error, relative_rate_error. */
int32_t conic_detector_threshold(const conic_detector *detector, const char *columns, double *values);

/* The threshold over the deviation of one X_m. It is NaN for the statistics that are not a maximum. */
int32_t conic_detector_threshold_snr(const conic_detector *detector, double *threshold_snr);

/* Finds the segments that pass the threshold, in order, and the best template for each. candidates needs room for
 * segment_count rows. Columns: segment, template_id, group, statistic, snr, detection_snr, identified_snr, evaluations;
 * and for a signal's further components template_id_2, snr_2 and so on, up to signal_dimensions. A component that was
 * not found has the template -1. */
int32_t conic_detector_search(conic_detector *detector, const float *segments, int64_t segment_count, int64_t stride,
                              const char *columns, double *candidates, int64_t *candidate_count);
int32_t conic_detector_search_double(conic_detector *detector, const double *segments, int64_t segment_count,
                                     int64_t stride, const char *columns, double *candidates, int64_t *candidate_count);

void conic_detector_destroy(conic_detector *detector);

/* ---- Noise curves: a detector's one-sided spectrum, interpolated log-log. ---- */

/* From count ascending frequencies in hertz, and as many power (1/Hz) or amplitude (1/sqrt(Hz)) spectral densities. */
int32_t conic_noise_curve_from_psd(const double *frequencies, const double *values, int64_t count,
                                   conic_noise_curve **noise);
int32_t conic_noise_curve_from_asd(const double *frequencies, const double *values, int64_t count,
                                   conic_noise_curve **noise);

/* Measures the curve of sample_count samples of strain, which must last 16 s or more. Gaps are left out. */
int32_t conic_noise_curve_estimate(const double *strain, int64_t sample_count, int64_t sample_rate,
                                   conic_noise_curve **noise);

/* The lowest and highest frequencies with a measurement. */
int32_t conic_noise_curve_band(const conic_noise_curve *noise, double *min_frequency, double *max_frequency);

/* Fills values with the power spectral density at each of count frequencies. It is infinite outside the band. */
int32_t conic_noise_curve_psd(const conic_noise_curve *noise, const double *frequencies, int64_t count, double *values);

void conic_noise_curve_destroy(conic_noise_curve *noise);

/* ---- Search banks: binaries, grouped for a search over time and phase. ---- */

/* The values of the column approximant. The option of that name, unless it is auto, overrides them. */
#define CONIC_APPROXIMANT_AUTO 0
#define CONIC_APPROXIMANT_TAYLORF2 1
#define CONIC_APPROXIMANT_IMRPHENOMD 2

/* Groups template_count rows of templates by their match under the noise.
 * Columns: mass1, mass2, in solar masses; and, each 0 if it is left out, the aligned spins spin1z, spin2z, from -1 to
 * 1; f_lower, where the template starts, in hertz, if that is above low_frequency; approximant.
 * Options: approximant, low_frequency, high_frequency, snr_threshold, recovery, method, threads. */
int32_t conic_search_bank_compress(const char *columns, const double *templates, int64_t template_count,
                                   const conic_noise_curve *noise, const conic_options *options,
                                   conic_search_bank **bank);

/* Groups your own waveforms: strain in time, not whitened, at any scale. samples is template_count x length, under 2^31
 * in all, and waveform_rate need not be the strain's sample rate. A waveform's merger is the peak of its envelope, and
 * its masses and spins read as 0. One that smooth tables of amplitude and phase cannot match to 0.99 is refused.
 * Options: those of conic_search_bank_compress but approximant. */
int32_t conic_search_bank_from_waveforms(const double *samples, int64_t template_count, int64_t length,
                                         int64_t waveform_rate, const conic_noise_curve *noise,
                                         const conic_options *options, conic_search_bank **bank);

/* Reads a .conic file that holds a search bank, such as one from `conic compress`. */
int32_t conic_search_bank_load(const char *path, conic_search_bank **bank);

/* Writes a .conic file, which appears whole or not at all. */
int32_t conic_search_bank_save(const conic_search_bank *bank, const char *path);

/* How many times faster than by the flat method the filtering should be, in the noise it was compressed for. */
int32_t conic_search_bank_expected_speed_up(const conic_search_bank *bank, double *speed_up);

/* The number of templates, and of groups. */
int32_t conic_search_bank_template_count(const conic_search_bank *bank, int64_t *template_count);
int32_t conic_search_bank_group_count(const conic_search_bank *bank, int64_t *group_count);

/* Fills templates with a row for each, in the order given. Columns: those of conic_search_bank_compress. */
int32_t conic_search_bank_templates(const conic_search_bank *bank, const char *columns, double *templates);

/* Makes options that hold those which the bank was compressed with. */
int32_t conic_search_bank_options(const conic_search_bank *bank, conic_options **options);

/* Searches the whole of the strain, and makes a finished search from which to take the triggers. Strain whose gaps
 * leave nothing to search is refused. The arguments are as for conic_strain_search_create, but strain_duration is the
 * strain's own unless it is set. */
int32_t conic_search_bank_search(const conic_search_bank *bank, const double *strain, int64_t sample_count,
                                 int64_t sample_rate, const conic_noise_curve *noise, double start_time,
                                 const conic_options *options, conic_strain_search **search);

void conic_search_bank_destroy(conic_search_bank *bank);

/* ---- Strain searches: push strain in pieces of any size, and take triggers as they come. ---- */

/* sample_rate is 1024 or more, and start_time is the GPS time of the first sample. Options: snr_threshold and recovery
 * (the bank's unless set), gate_threshold, keep_zeros, strain_duration, threads, fft, fftw_wisdom. */
int32_t conic_strain_search_create(const conic_search_bank *bank, const conic_noise_curve *noise, int64_t sample_rate,
                                   double start_time, const conic_options *options, conic_strain_search **search);

/* The most seconds of strain that must follow a merger before its trigger can be taken. */
int32_t conic_strain_search_latency(conic_strain_search *search, double *seconds);

/* The expected speed-up for this noise and these options. If it is well below the bank's, compress again. */
int32_t conic_strain_search_expected_speed_up(conic_strain_search *search, double *speed_up);

/* How many templates start later than the bank says, because they are longer than strain_duration allows. */
int32_t conic_strain_search_shortened_templates(conic_strain_search *search, int64_t *count);

/* Takes the next sample_count samples of strain, and searches any segment that they complete. Loud glitches are gated.
 * Gaps, which are NaN, infinities or zeros, are not searched, and nor are the 2 s beside a gap or an end. */
int32_t conic_strain_search_push(conic_strain_search *search, const double *strain, int64_t sample_count);
int32_t conic_strain_search_push_float(conic_strain_search *search, const float *strain, int64_t sample_count);

/* Ends the stream, and searches what is left of it. */
int32_t conic_strain_search_finish(conic_strain_search *search);

/* Takes up to capacity rows of the triggers that are ready, in order of time. More may be ready if trigger_count comes
 * back equal to capacity. Columns: end_time, snr, coa_phase, template_id, mass1, mass2, spin1z, spin2z, chisq,
 * chisq_dof, reweighted_snr. */
int32_t conic_strain_search_take(conic_strain_search *search, const char *columns, int64_t capacity, double *triggers,
                                 int64_t *trigger_count);

/* The glitches gated so far, in order. gate_count receives how many there are, and gates the first capacity of them.
 * Columns: time, the GPS time of the middle; width, the seconds zeroed to either side; pad, those of taper beyond. */
int32_t conic_strain_search_gates(conic_strain_search *search, const char *columns, int64_t capacity, double *gates,
                                  int64_t *gate_count);

/* The same for the spans of merger times searched so far. The last may grow with the next push. If there are none
 * after conic_strain_search_finish, the gaps left nothing to search. Columns: start, end. */
int32_t conic_strain_search_searched_spans(conic_strain_search *search, const char *columns, int64_t capacity,
                                           double *spans, int64_t *span_count);

/* One row of the work done so far. Columns: full_length_filters, follow_ups, seconds_filtered_flat. */
int32_t conic_strain_search_work(conic_strain_search *search, const char *columns, double *values);

void conic_strain_search_destroy(conic_strain_search *search);

#ifdef __cplusplus
}
#endif

#endif
