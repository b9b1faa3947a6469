namespace Conic.Search;

/// <summary>Evenly sampled strain from one detector, read in pieces so that it need not fit in memory.</summary>
/// <remarks>
/// A source serves one thread at a time. To bring strain of your own, derive from it and override
/// <see cref="ReadCore"/>.
/// </remarks>
public abstract class StrainSource : IDisposable
{
    /// <summary>Describes the stretch of strain.</summary>
    /// <param name="detector">The detector's name, such as H1.</param>
    /// <param name="startTime">The GPS time of the first sample, in seconds.</param>
    /// <param name="sampleRate">Samples per second.</param>
    /// <param name="length">The number of samples.</param>
    protected StrainSource(string detector, double startTime, int sampleRate, long length)
    {
        ArgumentNullException.ThrowIfNull(detector);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sampleRate);
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        if (!double.IsFinite(startTime))
            throw new ArgumentOutOfRangeException(nameof(startTime), startTime, "The start time must be finite.");

        (Detector, StartTime, SampleRate, Length) = (detector, startTime, sampleRate, length);
    }

    /// <summary>The detector's name, such as H1. Empty if it is not known.</summary>
    public string Detector { get; }

    /// <summary>The GPS time of the first sample, in seconds.</summary>
    public double StartTime { get; }

    /// <summary>Samples per second.</summary>
    public int SampleRate { get; }

    /// <summary>The number of samples.</summary>
    public long Length { get; }

    /// <summary>The length in seconds.</summary>
    public double Duration => (double)Length / SampleRate;

    /// <summary>Strain that is already in memory. The samples are not copied.</summary>
    /// <param name="samples">The strain.</param>
    /// <param name="sampleRate">Samples per second.</param>
    /// <param name="startTime">The GPS time of the first sample, in seconds.</param>
    /// <param name="detector">The detector's name.</param>
    public static StrainSource FromSamples(
        ReadOnlyMemory<double> samples, int sampleRate, double startTime = 0, string detector = "") =>
        new MemoryStrain(samples, sampleRate, startTime, detector);

    /// <summary>Fills <paramref name="samples"/> from sample number <paramref name="first"/>. Gaps are NaN.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The piece does not lie within the strain.</exception>
    public void Read(long first, Span<double> samples)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(first);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(first, Length - samples.Length);
        if (!samples.IsEmpty)
            ReadCore(first, samples);
    }

    /// <summary>Closes whatever the strain is read from.</summary>
    public void Dispose()
    {
        Dispose(disposing: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Fills a piece that is not empty and lies within the strain, with NaN where there is none.</summary>
    /// <remarks>
    /// Pieces may be asked for in any order, and more than once. A search asks on the thread that called it, and passes
    /// on any exception as it is.
    /// </remarks>
    protected abstract void ReadCore(long first, Span<double> samples);

    /// <summary>Releases what a derived source holds.</summary>
    protected virtual void Dispose(bool disposing)
    {
    }

    private sealed class MemoryStrain(ReadOnlyMemory<double> strain, int sampleRate, double startTime, string detector)
        : StrainSource(detector, startTime, sampleRate, strain.Length)
    {
        protected override void ReadCore(long first, Span<double> samples) =>
            strain.Span.Slice((int)first, samples.Length).CopyTo(samples);
    }
}
