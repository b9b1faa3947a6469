using Conic.Kernels;

namespace Conic.Search;

/// <summary>
/// Compares members with one window of their reference's output, and records their peaks above the threshold.
/// Every trigger of every method comes from here. Serves one thread at a time.
/// </summary>
internal sealed class FollowUp : IDisposable
{
    /// <summary>The samples that one look at a group covers.</summary>
    public const int Span = LaggedSpectrum.Lags;

    private readonly ReferenceOutput _output;
    private readonly RatioSampler _sampler;
    private readonly List<Peak> _peaks;
    private readonly TemplateMeasure[] _measures;
    private readonly double _threshold;
    private readonly int _bins, _screenBins;
    private readonly FftPlan<float> _fft;
    private readonly AlignedBuffer<Complex<float>> _centred, _spectrum, _ratio, _screenRows;
    private readonly LaggedSpectrum _lagged;
    private readonly float[] _shifts, _screenPowers, _powers;
    private Member[] _members = [];

    public FollowUp(ReferenceOutput output, RatioSampler sampler, SearchPlan plan, List<Peak> peaks)
    {
        (_output, _sampler, _peaks, _measures, _threshold) = (output, sampler, peaks, plan.Measures, plan.Threshold);
        (_bins, _screenBins) = (sampler.Grid.Bins, sampler.Grid.ScreenBins);
        _fft = plan.Fft.Complex<float>(_bins);
        (_centred, _spectrum, _ratio) = (new(_bins), new(_bins), new(_bins));
        _screenRows = new((long)plan.LargestGroup * _screenBins);
        (_screenPowers, _powers) = (new float[plan.LargestGroup], new float[plan.LargestGroup * Span]);

        _shifts = [-1.5f / _bins, -0.5f / _bins, 0.5f / _bins, 1.5f / _bins];
        _lagged = new LaggedSpectrum(_screenBins);
        _lagged.SetShifts(_shifts, _screenBins);
    }

    /// <summary>Takes the group for <see cref="LookAtGroup"/>.</summary>
    public void Load(Member[] members)
    {
        _members = members;
        for (int i = 0; i < members.Length; i++)
        {
            _sampler.Sample(members[i], _screenRows.Slice((long)i * _screenBins, _screenBins));
            float screen = _bins * _measures[members[i].TemplateId].Screen(_threshold);
            _screenPowers[i] = screen * screen;
        }
    }

    /// <summary>
    /// Screens every member within two samples of <paramref name="centre"/>, and climbs those that pass.
    /// </summary>
    public void LookAtGroup(int centre)
    {
        Transform(centre);
        _lagged.Load(_spectrum.Slice(0, _screenBins));
        _lagged.Powers(_screenRows.Span, _screenBins, _powers.AsSpan(0, _members.Length * Span));
        for (int i = 0; i < _members.Length; i++)
        {
            ReadOnlySpan<float> powers = _powers.AsSpan(i * Span, Span);
            float loudest =
                float.MaxNative(float.MaxNative(powers[0], powers[1]), float.MaxNative(powers[2], powers[3]));
            if (loudest >= _screenPowers[i])
            {
                _sampler.Sample(_members[i], _ratio.Span);
                Climb(centre, _shifts[powers.IndexOf(loudest)], _members[i], _ratio.Span, _threshold);
            }
        }
    }

    /// <summary>
    /// Climbs one member's peak near the sample <paramref name="centre"/>, and returns the SNR reached.
    /// </summary>
    public double LookAtMember(int centre, in Member member, ReadOnlySpan<Complex<float>> ratio, double floor)
    {
        Transform(centre);
        return Climb(centre, 0, member, ratio, floor);
    }

    public void Dispose()
    {
        foreach (IDisposable part in (IDisposable[])[_fft, _centred, _spectrum, _ratio, _screenRows, _lagged])
            part.Dispose();
    }

    private void Transform(int centre)
    {
        _output.Around(centre, _centred.Span);
        _fft.Forward(_centred.Span, _spectrum.Span);
    }

    /// <summary>Records the peak if it reaches <paramref name="floor"/>.</summary>
    private double Climb(int centre, float start, in Member member, ReadOnlySpan<Complex<float>> ratio, double floor)
    {
        var (shift, value) = CorrelationPeak.Climb(_spectrum.Span, ratio, start, (float)floor * _bins);
        double snr = value.To<double>().Magnitude / _bins;
        if (snr < floor)
            return snr;

        double position = centre + (double)shift * _bins;
        var trigger = new Trigger
        {
            EndTime = _output.Start + position / _sampler.Grid.Rate - member.Delay,
            Snr = snr,
            CoaPhase = Math.IEEERemainder(value.Phase + member.Phase, Math.Tau),
            TemplateId = member.TemplateId,
        };
        _peaks.Add(new Peak(trigger, member, position));
        return snr;
    }
}
