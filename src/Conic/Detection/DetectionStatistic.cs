namespace Conic;

/// <summary>The number that a <see cref="Detector"/> compares with its threshold, once for each segment.</summary>
public enum DetectionStatistic
{
    /// <summary>
    /// The largest X_m / ‖H_m‖. Each term has unit variance in noise, so it reads as a signal-to-noise ratio and
    /// every group is heard equally.
    /// </summary>
    NormalizedMax = 0,

    /// <summary>
    /// The paper's X_max, the largest raw X_m. Where norms differ, the noise of the longest conic templates sets the
    /// threshold and hides signals in the others.
    /// </summary>
    Max = 1,

    /// <summary>
    /// ln X_opt, the log likelihood ratio for one template at <see cref="DetectorOptions.Amplitude"/>. It is the best
    /// statistic for orthogonal templates, and gains most where groups overlap. Overlapping groups of your own are
    /// limited to 1024.
    /// </summary>
    Optimal = 2,

    /// <summary>The logarithm of X_opt integrated over all amplitudes, which hears signals of both signs.</summary>
    Marginalized = 3,
}
