namespace Conic.Search;

/// <summary>Pairs two detectors' triggers as they are, and with one detector's clock turned by equal steps.</summary>
/// <remarks>
/// The live time is a ring of whole steps, so every slide is as long as the real one. Two triggers meet in some slide
/// if their clocks agree modulo the step, so one sort by that remainder finds the pairs of all slides at once.
/// </remarks>
internal sealed class TimeSlides
{
    /// <summary>The least step in seconds: over twice any window, and longer than an SNR series stays alike.</summary>
    public const double LeastStep = 0.2;

    public const int MostSlides = 100_000, MostPairs = 30_000_000;

    /// <summary>Fewer slides are made where they would hold more pairs than this.</summary>
    private const double PairBudget = 3e6;

    private readonly SingleTrigger[] _first, _second;
    private readonly double _window, _step;
    private readonly List<TriggerPair>?[] _slides;
    private int _pairs;

    /// <summary>Pairs the triggers that lie in <paramref name="live"/>, which is not empty.</summary>
    /// <param name="first">One detector's triggers, in any order.</param>
    /// <param name="second">The other's.</param>
    /// <param name="live">The time that both detectors searched.</param>
    /// <param name="window">The most seconds between a pair's triggers, under half of <see cref="LeastStep"/>.</param>
    /// <param name="clusterWindow">Only the best pair within this many seconds counts, in every slide alike.</param>
    public TimeSlides(SingleTrigger[] first, SingleTrigger[] second, LiveTime live, double window, double clusterWindow)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(window, LeastStep / 2);
        (_first, _second, _window) = (first, second, window);
        Dictionary<int, List<Tick>> firsts = ByTemplate(first, live), seconds = ByTemplate(second, live);
        (List<Tick> First, List<Tick> Second)[] templates =
            [.. firsts.Keys.Where(seconds.ContainsKey).Select(id => (firsts[id], seconds[id]))];

        double pairsPerSlide = templates.Sum(t => (double)t.First.Count * t.Second.Count) * 2 * window / live.Seconds;
        double turns = Math.Min(live.Seconds / LeastStep, PairBudget / pairsPerSlide);
        _slides = new List<TriggerPair>?[(int)Math.Clamp(turns, 1, MostSlides + 1)];
        _step = live.Seconds / _slides.Length;
        foreach (var (ours, theirs) in templates)
            Pair(ours, theirs);

        List<TriggerPair> Cluster(List<TriggerPair>? pairs) => TriggerPair.Cluster(pairs ?? [], clusterWindow);
        Coincidences = [.. Cluster(_slides[0]).OrderByDescending(pair => pair.Rank)];
        Background = new(_slides.Skip(1).SelectMany(Cluster).Select(p => p.Rank), _slides.Length - 1, live.Seconds);
        Array.Clear(_slides);
    }

    /// <summary>The pairs without a slide, the best first.</summary>
    public TriggerPair[] Coincidences { get; }

    public Background Background { get; }

    private static Dictionary<int, List<Tick>> ByTemplate(SingleTrigger[] triggers, LiveTime live)
    {
        Dictionary<int, List<Tick>> templates = [];
        for (int i = 0; i < triggers.Length; i++)
        {
            if (live.Clock(triggers[i].EndTime) is not { } clock)
                continue;
            if (!templates.TryGetValue(triggers[i].TemplateId, out List<Tick>? ticks))
                templates[triggers[i].TemplateId] = ticks = [];
            ticks.Add(new(clock, i));
        }

        return templates;
    }

    private void Pair(List<Tick> firsts, List<Tick> seconds)
    {
        var (ours, ourPhases) = Folded(firsts);
        var (theirs, theirPhases) = Folded(seconds);

        // Remainders lie on a ring too: near one end of the step, partners wait at the other.
        foreach (double wrap in (ReadOnlySpan<double>)[-_step, 0, _step])
        {
            for (int i = 0, start = 0; i < ours.Length; i++)
            {
                double phase = ourPhases[i] + wrap;
                while (start < theirs.Length && theirPhases[start] < phase - _window)
                    start++;
                for (int j = start; j < theirs.Length && theirPhases[j] <= phase + _window; j++)
                    Add(ours[i], theirs[j]);
            }
        }
    }

    private (Tick[] Ticks, double[] Phases) Folded(List<Tick> ticks)
    {
        Tick[] sorted = [.. ticks];
        double[] phases = Array.ConvertAll(sorted, tick => tick.Clock - Math.Floor(tick.Clock / _step) * _step);
        Array.Sort(phases, sorted);
        return (sorted, phases);
    }

    private void Add(Tick ours, Tick theirs)
    {
        if (++_pairs > MostPairs)
            throw new ArgumentException($"The triggers make over {MostPairs:N0} pairs; raise the SNR threshold.");

        SingleTrigger first = _first[ours.Index], second = _second[theirs.Index];
        int slide = ((int)Math.Round((ours.Clock - theirs.Clock) / _step) + _slides.Length) % _slides.Length;

        // Triggers on either side of a gap are neighbours on the ring, but not in the world.
        if (slide == 0 && Math.Abs(first.EndTime - second.EndTime) > _window)
            return;

        double rank = double.Hypot(first.ReweightedSnr, second.ReweightedSnr);
        (_slides[slide] ??= []).Add(new(first.EndTime, rank, ours.Index, theirs.Index));
    }

    /// <summary>A trigger's live time, and its index among its detector's.</summary>
    private readonly record struct Tick(double Clock, int Index);
}
