namespace Conic.Tests;

// Alone, because it counts the process's worker threads.
[CollectionDefinition(nameof(MisuseTests), DisableParallelization = true)]
[Collection(nameof(MisuseTests))]
public sealed class MisuseTests : IDisposable
{
    private const int Count = 12, Length = 20;

    private readonly float[] _templates = Samples.Noise(Count * Length, 1);
    private readonly Scheme _scheme = Scheme.Partition(Count, 3);
    private readonly ConicBank _bank;

    public MisuseTests() => _bank = ConicBank.Build(_templates, Length, _scheme, new() { KeptShare = 0.99 });

    public void Dispose() => _bank.Dispose();

    [Fact]
    public void NullsAreNamed()
    {
        Assert.Throws<ArgumentNullException>("scheme", () => ConicBank.Build(_templates, Length, null));
        Assert.Throws<ArgumentNullException>("templates", () => ConicBank.BuildFile("a", null, Length, _scheme));
        Assert.Throws<ArgumentNullException>("path", () => ConicBank.Load(null));
        Assert.Throws<ArgumentNullException>("path", () => _bank.Save(null));
        Assert.Throws<ArgumentNullException>("bank", () => new Evaluator(null));
        Assert.Throws<ArgumentNullException>("bank", () => new Detector(null, 0.1));
        Assert.Throws<ArgumentNullException>("bank", () => new Detector(null, default(Threshold)));
        Assert.Throws<ArgumentNullException>("text", () => Scheme.Parse(null, 4));
        Assert.Throws<ArgumentNullException>("groups", () => Scheme.FromGroups(4, null));
        Assert.Throws<ArgumentNullException>("templates", () => Scheme.Medoids(null, Count, Length, 2, seed: 0));
    }

    [Fact]
    public void AMissingPathIsRefusedBeforeAnyTemplateIsRead() => Assert.Throws<ArgumentException>(
        "path", () => ConicBank.BuildFile("", (_, _) => Assert.Fail(), Length, _scheme, new() { KeptShare = 0.9 }));

    [Fact]
    public void UndefinedChoicesListTheDefinedOnes()
    {
        Refused("Int16", () => ConicBank.Build(_templates, Length, _scheme, new() { Storage = (TemplateStorage)7 }));
        Refused("Managed", () => new Evaluator(_bank, new() { Blas = (BlasBackend)7 }));
        Refused("Managed", () => new Detector(_bank, 0.1, new() { Blas = (BlasBackend)7 }));
        Refused("Marginalized", () => new Detector(_bank, 0.1, new() { Statistic = (DetectionStatistic)7 }));
        Refused("Bisection", () => new Detector(_bank, 0.1, new() { Identification = (IdentificationRule)7 }));
    }

    [Fact]
    public void SwappedArgumentsAreToldWhatWouldFit()
    {
        Refused("a length of 20", () => ConicBank.Build(_templates, Count, _scheme));
        Refused("a scheme of 12 templates", () => ConicBank.Build(_templates, Length, Scheme.Partition(3, Count)));
        Refused("Swap it with the SNR", () => new Planner(256, 0.01, 10));
        Refused("Swap it with the SNR", () => new MaxDistribution(4, 4).DetectionRate(10, 0.01));
        Refused("as a threshold", () => new Detector(_bank, 5.5));
        Refused("from 0 to 2", () => Scheme.FromGroups(3, [[1, 2], [3]]));
    }

    [Fact]
    public void NoSegmentsGiveNoResultsButNoTemplatesAreRefused()
    {
        using var evaluator = new Evaluator(_bank, new() { Threads = 2 });
        using var detector = new Detector(_bank, default(Threshold));
        float[] statistics = [7];
        LoudGroup[] loudest = [new(7, 7)];
        _bank.Evaluate([], statistics);
        evaluator.Evaluate([], statistics);
        evaluator.FindLoudest([], loudest);

        Assert.Equal((7, 7), (statistics[0], loudest[0].Group));
        Assert.Equal((0, 0), (detector.Search([], []), detector.Search([], [], [])));
        Refused("Pass 240 samples", () => ConicBank.Build(Array.Empty<float>(), Length, _scheme));
        Refused("one or more whole templates", () => Scheme.Clustered([], Length, 2));
    }

    [Fact]
    public void TooLittleRoomIsToldHowMuchIsNeeded()
    {
        using var detector = new Detector(_bank, new Threshold(3), new() { SignalDimensions = 2 });
        Refused("room for 12:", () => detector.Search(_templates, new Candidate[11]));
        Refused("room for 24:", () => detector.Search(_templates, new Candidate[12], new SignalComponent[12]));
    }

    [Fact]
    public void ADisposedDetectorIsNotCloned()
    {
        var detector = new Detector(_bank, new Threshold(3));
        detector.Dispose();
        detector.Dispose();
        Assert.Contains(nameof(Detector), Assert.Throws<ObjectDisposedException>(detector.Clone).ObjectName);
    }

    [Fact]
    public void ARefusedDetectorLeavesNoThreads()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Reads the names of threads from /proc.");
        int before = WorkerCount();
        Refused("from 1 to 1024", () => new Detector(_bank, 0.1, new() { Threads = 1025 }));
        Refused("back end", () => new Detector(_bank, 0.1, new() { Threads = 9, Blas = (BlasBackend)7 }));
        Refused("false-alarm rate", () => new Detector(_bank, 2, new() { Threads = 9 }));
        Assert.InRange(WorkerCount(), 0, before);
    }

    [Fact]
    public async Task ADetectorDisposedDuringASearchFinishesItFirst()
    {
        float[] segments = Samples.Noise(20_000 * Length, 2);
        for (int trial = 0; trial < 20; trial++)
        {
            var detector = new Detector(_bank, new Threshold(3), new() { Threads = 2 });
            Candidate[] expected = detector.Search(segments, 20_000);
            var running = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            Task searcher = Task.Run(
                () =>
                {
                    while (detector.Search(segments, 20_000).SequenceEqual(expected))
                        running.TrySetResult();
                },
                TestContext.Current.CancellationToken);

            await Task.WhenAny(running.Task, searcher);
            detector.Dispose();
            var error = await Assert.ThrowsAsync<ObjectDisposedException>(
                () => searcher.WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken));
            Assert.Equal(typeof(Detector).FullName, error.ObjectName);
        }
    }

    private static void Refused(string phrase, Func<object> call) =>
        Assert.Contains(phrase, Assert.ThrowsAny<ArgumentException>(call).Message);

    private static int WorkerCount() => Directory.GetDirectories("/proc/self/task").Count(task =>
    {
        try
        {
            return File.ReadAllText(Path.Combine(task, "comm")).StartsWith("Conic worker", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            // The thread has just ended.
            return false;
        }
    });
}
