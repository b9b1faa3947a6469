namespace Conic.Search;

/// <summary>Delays each group of a family as a whole, so that its members' filters lie within the window.</summary>
/// <remarks>
/// Members are aligned where the SNR is, which can leave the start of a chirp far to one side. A delay that a group
/// shares changes none of its matches.
/// </remarks>
internal sealed class WindowCentring(Waveform[] waveforms, int referenceId, WindowReach reach)
{
    private readonly double[] _referenceTimes =
        Array.ConvertAll(reach.Frequencies, waveforms[referenceId].TimeToMerger);

    /// <summary>Whether the window holds the group once it is centred. It holds any one member of the family.</summary>
    public bool Holds(Group group) =>
        Lags(group) is var (earliest, latest) && latest - earliest <= 2 * reach.OfGroup;

    public Group Centre(Group group)
    {
        var (earliest, latest) = Lags(group);
        double middle = (earliest + latest) / 2;
        return group with { Members = Array.ConvertAll(group.Members, m => m with { Delay = m.Delay - middle }) };
    }

    /// <summary>The range of the members' filters, in seconds from the window's centre.</summary>
    private (double Earliest, double Latest) Lags(Group group)
    {
        double earliest = double.MaxValue, latest = double.MinValue;
        foreach (Member member in group.Members)
        {
            Waveform waveform = waveforms[member.TemplateId];
            for (int j = 0, count = reach.CountInBand(waveform); j < count; j++)
            {
                double lag = waveform.TimeToMerger(reach.Frequencies[j]) - _referenceTimes[j] + member.Delay;
                (earliest, latest) = (Math.Min(earliest, lag), Math.Max(latest, lag));
            }
        }

        return (earliest, latest);
    }
}
