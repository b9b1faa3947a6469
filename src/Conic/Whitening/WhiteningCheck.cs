using Conic.Kernels;

namespace Conic;

/// <summary>Notices segments whose scale shows that they are not unit white noise with a signal in it.</summary>
internal sealed class WhiteningCheck(int length)
{
    private const int MostSegments = 1024;
    private const int FewestSamples = 64;

    // Wide enough for data that fills only part of the band, and for a loud signal in every segment.
    private const double LowestPower = 0.3;
    private const double HighestPower = 2;
    private const double LoudSnr = 30;

    private readonly List<double> _powers = [];

    /// <summary>Looks at the first segments of a stream, and ignores the rest.</summary>
    public void Add(ReadOnlySpan<float> segments)
    {
        for (; !segments.IsEmpty && _powers.Count < MostSegments; segments = segments[length..])
            _powers.Add(Math.Pow(Norm.Of(segments[..length]), 2) / length);
    }

    /// <summary>What is wrong with the scale, or null.</summary>
    public string? Complaint()
    {
        if ((long)_powers.Count * length < FewestSamples)
            return null;

        // The median, so that a few glitches or gaps do not count.
        _powers.Sort();
        double power = _powers[_powers.Count / 2];
        return power >= LowestPower && power <= HighestPower + (LoudSnr * LoudSnr / length)
            ? null
            : $"the samples have a root mean square of {Math.Sqrt(power):G3}, where whitened noise has 1. "
                + "The false-alarm rate and the SNRs hold only for whitened segments.";
    }
}
