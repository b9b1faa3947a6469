namespace Conic.Search.Tests;

public class ShareTests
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
    public void SharesAddUpToTheWhole(params int[] cuts)
    {
        var whole = Strain.Search(Options);
        using StrainSearch search = FlawedStrain.NewSearch(Options);
        Assert.Equal(new Share(0, 8), search.ShareOf(Strain.Source, index: 0, count: 1));
        List<Findings> findings = [];
        foreach ((int first, int end) in cuts.Zip(cuts.Skip(1)).Reverse())
        {
            using var near = new FencedStrain(Strain.Source, (first - 2) * Step, (end + 2) * Step);
            findings.InsertRange(0, [.. search.RunShare(near, new Share(first, end))]);
        }

        List<Trigger> triggers = [];
        var tally = new FindingsTally(Scene.Start, triggers.Add);
        findings.ForEach(tally.Add);

        Assert.Equal(Enumerable.Range(0, 8), findings.Select(each => each.Segment));
        Assert.Equal(3, tally.Gates.Count);
        Assert.InRange(triggers.Count, 500, int.MaxValue);
        Assert.Equal(whole.Triggers, triggers);
        Assert.Equal(whole.Gates, tally.Gates);
        Assert.Equal(whole.Spans, tally.Spans);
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
        triggers.AddRange(search.TakeAll());

        Assert.Equal(whole.Triggers, triggers);
        Assert.Equal(whole.Gates, search.Gates);
        Assert.Equal(whole.Spans, search.SearchedSpans);
        Assert.Equal(0, allocated);
    }

    /// <summary>Fails when it is read outside a span, given in seconds from its start.</summary>
    private sealed class FencedStrain(StrainSource strain, double from, double to)
        : StrainSource(strain.Detector, strain.StartTime, strain.SampleRate, strain.Length)
    {
        protected override void ReadCore(long first, Span<double> samples)
        {
            Assert.InRange(first, from * SampleRate, to * SampleRate - samples.Length);
            strain.Read(first, samples);
        }
    }
}
