using System.Numerics;

namespace Conic.Search;

/// <summary>How whitened strain is cut into overlapping segments, in whole seconds.</summary>
/// <param name="Length">A segment's length, a power of two.</param>
/// <param name="Lead">
/// What a segment holds before the peaks that it answers for: the longest template, and ringing.
/// </param>
/// <param name="Trail">What it holds after them.</param>
/// <param name="Slack">A bound on the time between a merger and its aligned filter's peak.</param>
internal readonly record struct SegmentLayout(int Length, int Lead, int Trail, double Slack)
{
    private const int Shortest = 64;

    /// <summary>The seconds that a segment answers for, and so from one to the next.</summary>
    public int Step => Length - Lead - Trail;

    public static SegmentLayout For(SearchBank bank, Waveform[]? waveforms = null)
    {
        waveforms ??= bank.Waveforms;
        double before = 0, after = 0, slack = 0;
        foreach (Family family in bank.Families)
        {
            foreach (Member member in family.Members)
            {
                Waveform waveform = waveforms[member.TemplateId];
                double end = Math.Min(waveform.EndFrequency, bank.Options.HighFrequency);
                before = Math.Max(before, waveform.TimeToMerger(bank.Options.LowFrequency) + member.Delay);
                after = Math.Max(after, -waveform.TimeToMerger(end) - member.Delay);
                slack = Math.Max(slack, Math.Abs(member.Delay));
            }
        }

        // The whitened template rings for as long as the whitening filter, and a little more from its sharp ends.
        const double Ringing = WhiteningFilter.Reach + 0.5, LongestClimb = 0.1;
        int lead = (int)Math.Ceiling(before + Ringing), trail = (int)Math.Ceiling(after + Ringing);
        int length = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(Shortest, 4 * (lead + trail)));
        return new SegmentLayout(length, lead, trail, slack + LongestClimb);
    }
}
