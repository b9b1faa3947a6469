using Conic.Interop;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>
/// Compares members with one window of their reference's output, and records their peaks above the threshold.
/// Every trigger of every method comes from here. Serves one thread at a time.
/// </summary>
internal sealed class FollowUp(
    ReferenceOutput output, RatioSampler sampler, double threshold, List<Trigger> peaks, FftPlanner fft) : IDisposable
{
    /// <summary>The samples that one follow-up covers.</summary>
    public const int Span = LaggedSpectrum.Lags;

    private readonly int _bins = sampler.Grid.Bins;
    private readonly FftPlan<float> _fft = fft.Complex<float>(sampler.Grid.Bins);
    private readonly AlignedBuffer<Complex<float>> _centred = new(sampler.Grid.Bins),
        _spectrum = new(sampler.Grid.Bins);
    private readonly LaggedSpectrum _lagged = new(sampler.Grid.Bins);
    private readonly float[] _shifts = [.. Enumerable.Range(0, Span).Select(lag => (lag - 1.5f) / sampler.Grid.Bins)];

    /// <summary>The time of the output's sample 0, in seconds from the start of the strain.</summary>
    public long SegmentStart { get; set; }

    /// <summary>Looks at every member within two samples of <paramref name="centre"/>.</summary>
    /// <param name="centre">The sample.</param>
    /// <param name="members">The group.</param>
    /// <param name="ratios">Their ratios, row after row.</param>
    /// <param name="screens">For each, the |z| at a lag that is worth a climb to the peak.</param>
    public void Group(
        int centre, ReadOnlySpan<Member> members, ReadOnlySpan<Complex<float>> ratios, ReadOnlySpan<float> screens)
    {
        const int Chunk = 64;
        Load(centre);
        _lagged.Load(_spectrum.Span, _shifts);
        Span<float> powers = stackalloc float[Chunk * Span];
        for (int first = 0; first < members.Length; first += Chunk)
        {
            int count = Math.Min(Chunk, members.Length - first);
            _lagged.Powers(ratios[(first * _bins)..], _bins, powers[..(count * Span)]);
            for (int i = 0; i < count; i++)
            {
                int member = first + i, lag = Loudest(powers.Slice(i * Span, Span));
                float screen = screens[member] * _bins;
                if (powers[i * Span + lag] >= screen * screen)
                    Climb(centre, _shifts[lag], members[member], ratios.Slice(member * _bins, _bins));
            }
        }
    }

    /// <summary>Looks at one member's peak near the sample <paramref name="centre"/>.</summary>
    public void Single(int centre, in Member member, ReadOnlySpan<Complex<float>> ratio)
    {
        Load(centre);
        Climb(centre, 0, member, ratio);
    }

    public void Dispose()
    {
        _fft.Dispose();
        _centred.Dispose();
        _spectrum.Dispose();
        _lagged.Dispose();
    }

    private static int Loudest(ReadOnlySpan<float> powers)
    {
        int early = powers[1] > powers[0] ? 1 : 0, late = powers[3] > powers[2] ? 3 : 2;
        return powers[late] > powers[early] ? late : early;
    }

    /// <summary>Transforms a window, rotated so that its centre is time zero.</summary>
    private void Load(int centre)
    {
        ReadOnlySpan<Complex<float>> window = output.Window(centre);
        Span<Complex<float>> centred = _centred.Span;
        window[(_bins / 2)..].CopyTo(centred);
        window[..(_bins / 2)].CopyTo(centred[(_bins / 2)..]);
        _fft.Forward(centred, _spectrum.Span);
    }

    private void Climb(int centre, float start, in Member member, ReadOnlySpan<Complex<float>> ratio)
    {
        var (shift, value) = CorrelationPeak.Climb(_spectrum.Span, ratio, start);
        double snr = value.To<double>().Magnitude / _bins;
        if (snr < threshold)
            return;

        peaks.Add(new Trigger
        {
            EndTime = SegmentStart + (centre + (double)shift * _bins) / sampler.Grid.Rate - member.Delay,
            Snr = snr,
            CoalescencePhase = Math.IEEERemainder(value.Phase + member.Phase, Math.Tau),
            TemplateId = member.TemplateId,
        });
    }
}
