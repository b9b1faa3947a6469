namespace Conic.Search.Tests;

public class RangeTests
{
    private static readonly SearchOptions Options = new() { SnrThreshold = 4.5 };
    private static readonly int Step = SegmentLayout.For(Scene.Conic).Step;

    /// <summary>Eight segments, with a signal, a glitch or a gap at each seam.</summary>
    private static readonly FlawedStrain Strain = new FlawedStrain(
            7 * Step + 9.3, seed: 1, new(Scene.Templates[3], Scene.Start + Step, 0, 15),
            new(Scene.Templates[5], Scene.Start + 7 * Step - 0.4, 0, 15))
        .Glitch(2 * Step + 0.1).Glitch(2 * Step - 1.5).Glitch(6 * Step - 0.01)
        .Gap(3 * Step - 5, 5 * Step - 1).Gap(5 * Step + 20, 5 * Step + 21, 0);

    [Theory]
    [InlineData(0, 1, 2, 3, 4, 5, 6, 7, 8)]
    [InlineData(0, 2, 2, 7, 8)]
    public void RangesConcatenateToTheWhole(params int[] cuts)
    {
        var whole = Strain.Search(Options);
        using StrainSearch search = FlawedStrain.NewSearch(Options);
        Assert.Equal(8, search.SegmentCount(Strain.Source));
        List<Trigger> triggers = [];
        List<Gate> gates = [];
        foreach ((int first, int end) in cuts.Zip(cuts.Skip(1)).Reverse())
        {
            double from = search.SegmentStart(first), to = search.SegmentStart(end);
            using var watched = new WatchedStrain(Strain.Source, from - 2 * Step, to + 2 * Step);
            triggers.InsertRange(
                0, [.. search.RunRange(watched, first, end, null, TestContext.Current.CancellationToken)]);
            gates.InsertRange(0, search.Gates);
            Assert.Equal(
                whole.Spans.Select(span => new GpsSpan(Math.Max(span.Start, from), Math.Min(span.End, to)))
                    .Where(span => span.Duration > 0),
                search.SearchedSpans);
        }

        Assert.Equal(3, gates.Count);
        Assert.InRange(triggers.Count, 500, int.MaxValue);
        Assert.Equal(whole.Triggers, triggers);
        Assert.Equal(whole.Gates, gates);
    }

    [Fact]
    public void PushingInAnyPiecesGivesTheSameAndAllocatesNothing()
    {
        var whole = Strain.Search();
        using StrainSearch search = FlawedStrain.NewSearch();
        List<Trigger> triggers = new(whole.Triggers.Length);
        var random = new Random(2);
        long allocated = 0;
        for (int at = 0, count; at < Strain.Samples.Length; at += count)
        {
            count = Math.Min(random.Next(1 << random.Next(17)), Strain.Samples.Length - at);
            long before = GC.GetAllocatedBytesForCurrentThread();
            search.Push(Strain.Samples.AsSpan(at, count));
            allocated += at > 3 * Step * FlawedStrain.Rate ? GC.GetAllocatedBytesForCurrentThread() - before : 0;
            while (search.TryTake(out Trigger trigger))
                triggers.Add(trigger);
        }

        search.Finish();
        while (search.TryTake(out Trigger trigger))
            triggers.Add(trigger);

        Assert.Equal(whole.Triggers, triggers);
        Assert.Equal(whole.Gates, search.Gates);
        Assert.Equal(whole.Spans, search.SearchedSpans);
        Assert.Equal(0, allocated);
    }

    [Fact]
    public void CancellingStopsWithinASegmentAndLeavesTheSearchUsable()
    {
        using StrainSearch search = FlawedStrain.NewSearch(Options);
        using var cancellation = new CancellationTokenSource();

        // The second segment is read once the search of the first has begun.
        using var watched = new WatchedStrain(Strain.Source, 0, Scene.Start + 2 * Step, cancellation.Cancel);
        Assert.Throws<OperationCanceledException>(
            () => search.RunRange(watched, 0, 8, null, cancellation.Token).ToArray());

        Assert.Equal(0, search.Work.FollowUps);
        Assert.Equal(
            Strain.Search(Options).Triggers,
            search.RunRange(Strain.Source, 0, 8, null, TestContext.Current.CancellationToken).ToArray());
    }

    /// <summary>Fails, or does something else, when it is read outside a span.</summary>
    private sealed class WatchedStrain(StrainSource strain, double from, double to, Action outside = null)
        : StrainSource(strain.Detector, strain.StartTime, strain.SampleRate, strain.Length)
    {
        protected override void ReadCore(long first, Span<double> samples)
        {
            double start = StartTime + (double)first / SampleRate, end = start + (double)samples.Length / SampleRate;
            if (start < from || end > to)
                (outside ?? (() => Assert.Fail($"Read from {start} to {end}.")))();
            strain.Read(first, samples);
        }
    }
}
