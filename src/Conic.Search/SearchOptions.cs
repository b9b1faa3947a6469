using Conic.Interop;

namespace Conic.Search;

/// <summary>How one search runs. What a bank was compressed for is in <see cref="CompressionOptions"/>.</summary>
public sealed record SearchOptions
{
    /// <summary>
    /// The strain's length in seconds, 4 or more, if it is known. Longer templates then start at a higher frequency.
    /// </summary>
    public double? StrainDuration { get; init; }

    /// <summary>The SNR that a trigger must reach: 3 or more, whatever the bank's, or null for the bank's.</summary>
    public double? SnrThreshold { get; init; }

    /// <summary>
    /// The share of signals to keep, as in <see cref="CompressionOptions.Recovery"/>, or null for the bank's.
    /// </summary>
    public double? Recovery { get; init; }

    /// <summary>
    /// Glitches are gated where the whitened strain passes this many deviations: 6 or more, or positive infinity for
    /// no gates. A signal adds at most as many deviations as its SNR, and most add far fewer.
    /// </summary>
    public double GateThreshold { get; init; } = 50;

    /// <summary>
    /// Searches zeros as strain, for simulated signals without noise. Otherwise 1/16 s of them is a gap, as NaN is.
    /// </summary>
    public bool KeepZeros { get; init; }

    /// <summary>How many threads filter, from 1 to 1024. The triggers do not depend on it.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>The library for Fourier transforms. The groups' fused filter is always the built-in one.</summary>
    public FftBackend Fft { get; init; }

    /// <summary>
    /// A file for FFTW's wisdom, which is read if it exists and then brought up to date. With it FFTW measures its
    /// plans, which takes a while the first time. Null has them estimated.
    /// </summary>
    public string? FftwWisdom { get; init; }

    internal FftPlanner Planner => new(Fft, Measure: FftwWisdom is not null);

    internal void Validate()
    {
        if (StrainDuration is { } duration)
            Limits.Require("strain's duration", duration, 2 * Whitener.Padding, double.PositiveInfinity);
        if (SnrThreshold is { } threshold)
            Limits.RequireThreshold(threshold);
        if (Recovery is { } recovery)
            Limits.RequireRecovery(recovery);
        Limits.RequireGateThreshold(GateThreshold);
        Limits.RequireThreads(Threads);
    }

    /// <summary>Loads the FFT library, and any wisdom.</summary>
    internal WisdomFile? PrepareFft()
    {
        if (FftwWisdom is not null && Fft != FftBackend.Fftw)
            throw new ArgumentException($"Wisdom is for FFTW alone, but the FFT back end is {Fft}.");
        if (FftwWisdom is "")
            throw new ArgumentException("The name of the wisdom file is empty.");

        Planner.RequireBackend();
        return FftwWisdom is null ? null : WisdomFile.Load(FftwWisdom);
    }
}
