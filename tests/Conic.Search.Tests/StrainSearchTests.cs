namespace Conic.Search.Tests;

public class StrainSearchTests
{
    private static readonly SearchBank Bank = SearchBank.Compress([Scene.Templates[3]], Scene.Noise, Scene.Options);

    private static readonly FlawedStrain Glitched =
        new FlawedStrain(70, seed: 1, new Injection(Scene.Templates[3], Scene.Start + 20, 0, 15)).Glitch(40);

    [Fact]
    public void TriggersDependOnNeitherPiecesNorThreads()
    {
        using StrainSource strain = Scene.Strain(
            150, seed: 7, new Injection(Scene.Templates[3], Scene.Start + 70, 0, 10));
        Trigger[] whole = Scene.Search(Scene.Conic, strain);
        var samples = new double[strain.Length];
        strain.Read(0, samples);

        using var search = new StrainSearch(Scene.Conic, Scene.Noise, 2048, Scene.Start, new() { Threads = 3 });
        var random = new Random(8);
        for (int at = 0, count; at < samples.Length; at += count)
            search.Push(samples.AsSpan(at, count = Math.Min(random.Next(50_000), samples.Length - at)));
        search.Finish();

        Assert.NotEmpty(whole);
        Assert.Equal(whole, search.TakeAll());
        Assert.Equal(whole.OrderBy(trigger => trigger.EndTime), whole);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void TheSteadyStateAllocatesNothing(int threads)
    {
        using StrainSource strain = Scene.Strain(400, seed: 10);
        var samples = new double[strain.Length];
        strain.Read(0, samples);
        using var search = new StrainSearch(Scene.Conic, Scene.Noise, 2048, Scene.Start, new() { Threads = threads });
        search.Push(samples.AsSpan(0, samples.Length / 2));

        long before = GC.GetAllocatedBytesForCurrentThread();
        search.Push(samples.AsSpan(samples.Length / 2));
        int triggers = 0;
        while (search.TryTake(out _))
            triggers++;

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.NotEqual(0, triggers);
    }

    [Fact]
    public void AStoredBankGivesTheSameTriggersWithinItsLatency()
    {
        using var folder = new TemporaryFolder();
        Scene.Conic.Save(folder.File("bank.conic"));
        SearchBank stored = SearchBank.Load(folder.File("bank.conic"));
        using StrainSource strain = Scene.Strain(300, seed: 11);
        using var search = new StrainSearch(stored, Scene.Noise, 2048, Scene.Start);
        List<Trigger> triggers = [];
        var second = new double[2048];
        for (int seconds = 0; seconds <= 300; seconds++)
        {
            if (seconds < 300)
                strain.Read(seconds * 2048L, second);
            (seconds < 300 ? () => search.Push(second) : (Action)search.Finish)();
            for (; search.TryTake(out Trigger trigger); triggers.Add(trigger))
                Assert.InRange(Scene.Start + seconds - trigger.EndTime, 0, search.Latency);
        }

        Assert.NotEmpty(triggers);
        Assert.Equal(Scene.Search(Scene.Conic, strain), triggers);
        Assert.Equal(Scene.Conic.Options, stored.Options);
    }

    [Fact]
    public void AnInfiniteGateThresholdGatesNothing()
    {
        using StrainSearch gated = NewSearch(), ungated = NewSearch(new() { GateThreshold = double.PositiveInfinity });

        Assert.InRange(gated.Run(Glitched.Source).Max(trigger => trigger.Snr), 12, 18);
        Assert.InRange(ungated.Run(Glitched.Source).Max(trigger => trigger.Snr), 100, double.MaxValue);
        Assert.Single(gated.Gates);
        Assert.Empty(ungated.Gates);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(-50)]
    [InlineData(0)]
    public void ASettingOutOfRangeIsNamed(double value)
    {
        Assert.Contains("gate threshold", Refusal(() => NewSearch(new() { GateThreshold = value })));
        Assert.Contains("SNR threshold", Refusal(() => NewSearch(new() { SnrThreshold = value })));
        Assert.Contains("recovery", Refusal(() => NewSearch(new() { Recovery = value })));
        Assert.Contains("duration", Refusal(() => NewSearch(new() { StrainDuration = value })));
        Assert.Contains("threads", Refusal(() => NewSearch(new() { Threads = (int)value })));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-2048)]
    [InlineData(int.MaxValue)]
    public void ASampleRateOutOfRangeIsNamed(int rate) =>
        Assert.Contains($"sampled at {rate} Hz", Refusal(() => new StrainSearch(Bank, Scene.Noise, rate, 0)));

    [Fact]
    public void StrainThatIsNotTheSearchsOrHasNoEndIsRefusedAtOnce()
    {
        using StrainSearch search = NewSearch();
        var early = StrainSource.FromSamples(Glitched.Samples, 2048);
        using var endless = new FailingStrain(long.MaxValue);

        Assert.Contains("starts at GPS time 0 ", Refusal(() => search.Run(early)));
        Assert.Contains("duration", Refusal(() => search.Run(endless)));
        Assert.NotEmpty(search.Run(Glitched.Source));
    }

    [Fact]
    public void OneSearchServesOneStream()
    {
        using StrainSearch pushed = NewSearch(), finished = NewSearch(), running = NewSearch();
        pushed.Push([1e-21]);
        finished.Finish();
        IEnumerable<Trigger> triggers = running.Run(Glitched.Source);
        _ = triggers.First();

        Assert.Throws<InvalidOperationException>(() => triggers.First());
        Assert.All([pushed, finished, running], search =>
            Assert.Throws<InvalidOperationException>(() => search.Run(Glitched.Source)));
        Assert.All([finished, running], search =>
        {
            Assert.Throws<InvalidOperationException>(() => search.Push([1e-21]));
            Assert.Throws<InvalidOperationException>(search.Finish);
        });
    }

    [Fact]
    public void ADisposedSearchRefusesWorkButKeepsItsFindings()
    {
        StrainSearch search = NewSearch();
        IEnumerable<Trigger> unread = search.Run(Glitched.Source);
        search.Push(Glitched.Samples);
        search.Finish();
        search.Dispose();
        search.Dispose();

        Assert.Throws<ObjectDisposedException>(() => search.Push([0]));
        Assert.Throws<ObjectDisposedException>(search.Finish);
        Assert.Throws<ObjectDisposedException>(() => search.Run(Glitched.Source));
        Assert.Throws<ObjectDisposedException>(() => unread.First());
        Assert.NotEmpty(search.TakeAll());
        Assert.Equal([new(Scene.Start + 2, Scene.Start + 68)], search.SearchedSpans);
        Assert.Throws<NotSupportedException>(((IList<Gate>)search.Gates).Clear);
        Assert.Throws<NotSupportedException>(((IList<GpsSpan>)search.SearchedSpans).Clear);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void ASourceIsReadOnTheCallersThreadAndItsExceptionComesThrough(int threads)
    {
        using var strain = new FailingStrain(1000 * 2048);
        using StrainSearch search = NewSearch(new() { Threads = threads });

        Assert.Throws<TimeoutException>(() => search.Run(strain).ToArray());
        Assert.Equal([Environment.CurrentManagedThreadId], strain.Threads);
    }

    private static StrainSearch NewSearch(SearchOptions options = null) =>
        new(Bank, Scene.Noise, 2048, Scene.Start, options);

    private static string Refusal(Func<object> call) => Assert.Throws<ArgumentException>(call).Message;

    /// <summary>A user's own source, which fails after 100 s: while the first segment is being searched.</summary>
    private sealed class FailingStrain(long length) : StrainSource("H1", Scene.Start, 2048, length)
    {
        public HashSet<int> Threads { get; } = [];

        protected override void ReadCore(long first, Span<double> samples)
        {
            Threads.Add(Environment.CurrentManagedThreadId);
            samples.Fill(first < 100 * SampleRate ? 1e-21 : throw new TimeoutException());
        }
    }
}
