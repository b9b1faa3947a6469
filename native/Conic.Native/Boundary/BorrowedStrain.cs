using Conic.Search;

namespace Conic.Native;

/// <summary>The caller's strain, of any length, for the time of one call.</summary>
internal sealed class BorrowedStrain(Pointer<double> strain, long length, int sampleRate, double startTime = 0)
    : StrainSource(detector: "", startTime, sampleRate, length)
{
    protected override void ReadCore(long first, Span<double> samples) =>
        strain.Slice(first, samples.Length).CopyTo(samples);
}
