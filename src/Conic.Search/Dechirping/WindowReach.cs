namespace Conic.Search;

/// <summary>How far a member's chirp may stray from its reference's, and the frequencies that tell.</summary>
/// <remarks>Whatever passed the window's edge would wrap round, and its SNR be lost.</remarks>
internal sealed class WindowReach
{
    public const int Nodes = 12;

    public WindowReach(int rate, int windowBins, double lowFrequency)
    {
        // A filter rings on beyond its lags, for about as long as its rise below the band takes.
        double half = 0.5 * windowBins / rate;
        OfMember = Math.Max(half - Math.Max(2 / lowFrequency, half / 5), half / 10);
        OfGroup = double.Lerp(OfMember, half, 0.25);

        double step = Math.Pow(Math.Max(rate / lowFrequency, 2), 1.0 / Nodes);
        Frequencies = [.. Enumerable.Range(0, Nodes).Select(j => lowFrequency * Math.Pow(step, j))];
    }

    /// <summary>The seconds to either side of the window's centre that one member's lags may fill.</summary>
    public double OfMember { get; }

    /// <summary>The same for all members of a group, which share a centre.</summary>
    public double OfGroup { get; }

    public double[] Frequencies { get; }

    /// <summary>The number of frequencies up to the one nearest to a waveform's end.</summary>
    public int CountInBand(Waveform waveform)
    {
        double last = waveform.EndFrequency * Math.Sqrt(Frequencies[1] / Frequencies[0]);
        return Frequencies.Count(frequency => frequency <= last);
    }
}
