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
}
