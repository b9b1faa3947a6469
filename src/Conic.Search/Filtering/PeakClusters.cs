using System.Runtime.InteropServices;

namespace Conic.Search;

/// <summary>Keeps the peaks that are the loudest of their template within a second, as segments come in.</summary>
internal sealed class PeakClusters
{
    /// <summary>Seconds to either side.</summary>
    public const double Window = 1;

    private readonly List<Trigger> _peaks = new(1024), _winners = new(1024);
    private double _decidedUntil = double.NegativeInfinity;

    public void Add(ReadOnlySpan<Trigger> peaks) => _peaks.AddRange(peaks);

    public void Clear()
    {
        _peaks.Clear();
        _decidedUntil = double.NegativeInfinity;
    }

    /// <summary>
    /// The new triggers, in order of time, given that all peaks before <paramref name="horizon"/> are in.
    /// </summary>
    public ReadOnlySpan<Trigger> Decide(double horizon)
    {
        Span<Trigger> peaks = CollectionsMarshal.AsSpan(_peaks);
        peaks.Sort(static (a, b) => Compare(a, b));

        double until = horizon - Window;
        _winners.Clear();
        for (int i = 0; i < peaks.Length; i++)
        {
            if (peaks[i].EndTime >= _decidedUntil && peaks[i].EndTime < until && Leads(peaks, i))
                _winners.Add(peaks[i]);
        }

        // A peak that is decided can still overshadow one that is not.
        int kept = 0;
        foreach (Trigger peak in peaks)
        {
            if (peak.EndTime >= until - Window)
                peaks[kept++] = peak;
        }

        CollectionsMarshal.SetCount(_peaks, kept);
        _decidedUntil = until;
        _winners.Sort(static (a, b) => (a.EndTime, a.TemplateId).CompareTo((b.EndTime, b.TemplateId)));
        return CollectionsMarshal.AsSpan(_winners);
    }

    /// <summary>By template and then by time, with no ties between different peaks.</summary>
    public static int Compare(in Trigger a, in Trigger b) =>
        a.TemplateId != b.TemplateId ? a.TemplateId - b.TemplateId
        : a.EndTime != b.EndTime ? a.EndTime.CompareTo(b.EndTime)
        : (a.Snr, a.CoaPhase).CompareTo((b.Snr, b.CoaPhase));

    /// <summary>Whether one of some sorted peaks is the loudest of its template around.</summary>
    public static bool Leads(ReadOnlySpan<Trigger> peaks, int index) =>
        Leads(peaks, index, -1) && Leads(peaks, index, +1);

    /// <summary>Whether a peak beats all of its template's on one side. The earlier wins a tie.</summary>
    private static bool Leads(ReadOnlySpan<Trigger> peaks, int index, int side)
    {
        Trigger peak = peaks[index];
        for (int i = index + side; (uint)i < (uint)peaks.Length; i += side)
        {
            if (peaks[i].TemplateId != peak.TemplateId || Math.Abs(peaks[i].EndTime - peak.EndTime) > Window)
                break;
            if (side < 0 ? peaks[i].Snr >= peak.Snr : peaks[i].Snr > peak.Snr)
                return false;
        }

        return true;
    }
}
