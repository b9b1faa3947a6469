using CsCheck;

namespace Conic.Tests;

public class ConicBankTests
{
    [Fact]
    public void StatisticsAreSumsOfTheMembersStatistics() =>
        Gen.Select(Gen.Int[1, 150], Gen.Int[1, 700], Gen.Int[1, 9], Gen.Int[0, 15]).Sample(
            (count, length, groupSize, segments) => AssertMatchesPlainLoops(
                Scheme.Partition(count, groupSize), length, segments),
            seed: "0000000000001",
            iter: 40,
            threads: 1);

    [Fact]
    public void GroupsMayOverlapAndBeInAnyOrder() =>
        AssertMatchesPlainLoops(Scheme.FromGroups(5, [[4, 0], [1], [0, 3, 2, 1]]), length: 33, segmentCount: 3);

    [Theory]
    [InlineData(1e-21)]
    [InlineData(1e-200)]
    [InlineData(1e-320)]
    [InlineData(1e200)]
    public void TheScaleOfDoubleTemplatesDoesNotMatter(double scale)
    {
        using var bank = ConicBank.Build([3 * scale, 4 * scale], 2, Scheme.Partition(1, 1));
        Assert.Equal(3.8, bank.Evaluate([1, 4])[0], 1e-3);
    }

    [Fact]
    public void FloatTemplatesMayBeTooSmallToSquare()
    {
        using var bank = ConicBank.Build([3e-30f, 4e-30f], 2, Scheme.Partition(1, 1));
        Assert.Equal(3.8, bank.Evaluate([1, 4])[0], 1e-6);
    }

    [Theory]
    [InlineData(0f, "row 1 is all zero")]
    [InlineData(float.NaN, "row 1 holds NaN at sample 1")]
    [InlineData(float.NegativeInfinity, "row 1 holds an infinite")]
    public void AFaultyTemplateIsNamed(float value, string message) => Assert.Contains(
        message,
        Assert.Throws<ArgumentException>(() => ConicBank.Build([1, 2, 0, value], 2, Scheme.Partition(2, 2))).Message);

    [Theory]
    [InlineData(float.NaN, "row 2 holds NaN at sample 39")]
    [InlineData(float.PositiveInfinity, "row 2 holds an infinite")]
    [InlineData(float.MaxValue, "row 2 is so large")]
    public void AFaultySegmentIsNamed(float value, string message)
    {
        using var bank = ConicBank.Build(Samples.Identity(40), 40, Scheme.Partition(40, 2));
        float[] segments = new float[4 * 40];
        (segments[(2 * 40) + 38], segments[(2 * 40) + 39]) = (float.MaxValue, value);
        Assert.Contains(message, Assert.Throws<ArgumentException>(() => bank.Evaluate(segments)).Message);
    }

    [Fact]
    public void SizesThatDoNotFitAreRefused()
    {
        Scheme scheme = Scheme.Partition(4, 2);
        Assert.Throws<ArgumentException>(() => ConicBank.Build(Samples.Noise(15, 1), 4, scheme));
        Assert.Throws<ArgumentOutOfRangeException>(() => ConicBank.Build(Samples.Noise(16, 1), 0, scheme));

        using var bank = ConicBank.Build(Samples.Identity(4), 4, scheme);
        float[] buffer = new float[8];
        Assert.Throws<ArgumentException>(() => bank.Evaluate(new float[7], new float[4]));
        Assert.Throws<ArgumentException>(() => bank.Evaluate(buffer, new float[3]));
        Assert.Throws<ArgumentException>(() => bank.Evaluate(buffer, buffer.AsSpan(4)));
    }

    [Fact]
    public void EvaluateAndSearchAllocateNothing()
    {
        using var bank = ConicBank.Build(Samples.Noise(200 * 600, 1), 600, Scheme.Partition(200, 3));
        using var detector = new Detector(bank, new Threshold(1), new() { FollowUpGroups = 3 });
        float[] segments = Samples.Noise(250 * 600, 2), statistics = new float[250 * bank.GroupCount];
        var candidates = new Candidate[250];

        Allocated();
        Assert.Equal(0, Allocated());

        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            bank.Evaluate(segments, statistics);
            bank.Evaluate(segments.AsSpan(0, 600), statistics);
            int found = detector.Search(segments, candidates);
            return found == 0 ? -1 : GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Fact]
    public async Task DisposalDuringUseEndsInAnExceptionAndNeverInWrongNumbers()
    {
        using var folder = new TemporaryFolder();
        using var built = ConicBank.Build(Samples.Noise(256 * 2048, 1), 2048, Scheme.Partition(256, 1));
        built.Save(folder.File("bank.conic"));
        float[] segments = Samples.Noise(24 * 2048, 2), expected = built.Evaluate(segments);

        for (int trial = 0; trial < 10; trial++)
        {
            ConicBank bank = ConicBank.Load(folder.File("bank.conic"));
            var running = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            Task reader = Task.Factory.StartNew(
                () =>
                {
                    while (bank.Evaluate(segments).SequenceEqual(expected))
                        running.TrySetResult();
                },
                TestContext.Current.CancellationToken,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
            await Task.WhenAny(running.Task, reader);
            bank.Dispose();
            await Assert.ThrowsAsync<ObjectDisposedException>(() => reader);
        }
    }

    private static void AssertMatchesPlainLoops(Scheme scheme, int length, int segmentCount)
    {
        float[] templates = Samples.Noise(scheme.TemplateCount * length, 1);
        float[] segments = Samples.Noise(segmentCount * length, 2);
        using var bank = ConicBank.Build(templates, length, scheme);
        float[] statistics = bank.Evaluate(segments);
        for (int i = 0; i < statistics.Length; i++)
        {
            (int segment, int group) = Math.DivRem(i, scheme.GroupCount);
            double expected = scheme.Group(group).ToArray()
                .Sum(template => Samples.Statistic(templates, template, segments.AsSpan(segment * length, length)));
            Assert.Equal(expected, statistics[i], 3e-5);
        }
    }
}
