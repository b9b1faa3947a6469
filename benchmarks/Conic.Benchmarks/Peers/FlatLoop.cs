using System.Diagnostics;
using System.Runtime.InteropServices;
using Conic.Interop;
using Conic.Kernels;

namespace Conic.Benchmarks;

/// <summary>
/// The usual flat search on FFTW: for each template a product, one complex inverse transform and a scan for the peak.
/// Making templates and conditioning the data are left out, in its favour.
/// </summary>
internal static class FlatLoop
{
    private const int Rate = 2048, SegmentSeconds = 256, PaddingSeconds = 40, Templates = 8, Rounds = 15;
    private const int Length = Rate * SegmentSeconds, Bins = Length / 2;

    /// <summary>Templates × seconds of strain, per second: the median of several rounds.</summary>
    public static double Speed()
    {
        using var correlator = new ThreeStepCorrelator(
            new FftPlanner(FftBackend.Fftw, Measure: true).Complex<float>(Length));
        using var spectra = new AlignedBuffer<Complex<float>>((Templates + 1) * Bins);
        var random = new Random(1);
        foreach (ref float part in MemoryMarshal.Cast<Complex<float>, float>(spectra.Span))
            part = random.NextSingle() - 0.5f;

        var seconds = new double[Rounds];
        foreach (ref double round in seconds.AsSpan())
        {
            long start = Stopwatch.GetTimestamp();
            for (int n = 1; n <= Templates; n++)
                correlator.PeakFrom(PaddingSeconds * Rate, spectra.Slice(0, Bins), spectra.Slice(n * Bins, Bins));
            round = Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        return Templates * (SegmentSeconds - PaddingSeconds) / seconds.Order().ElementAt(Rounds / 2);
    }
}
