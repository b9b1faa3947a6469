namespace Conic.Tests;

// Alone, because collections that other tests set off disturb a thread's count of allocated bytes.
[CollectionDefinition(nameof(EvaluatorTests), DisableParallelization = true)]
[Collection(nameof(EvaluatorTests))]
public sealed class EvaluatorTests
{
    public static TheoryData<TemplateStorage, BlasBackend> Kinds => new()
    {
        { TemplateStorage.Float32, BlasBackend.Auto },
        { TemplateStorage.Int16, BlasBackend.Managed },
        { TemplateStorage.Float32, BlasBackend.Mkl },
        { TemplateStorage.Int16, BlasBackend.Mkl },
    };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void StatisticsMatchAPlainLoopWithTheSameBitsOnAnyThreads(TemplateStorage storage, BlasBackend blas)
    {
        foreach ((int groups, int length, int count) in new[] { (1100, 530, 1), (1100, 20, 131), (17, 600, 250) })
        {
            float[] templates = Samples.Noise(groups * length, 1), segments = Samples.Noise(count * length, 2);
            using var bank = Uncompressed(templates, length, storage);
            float[] On(int threads)
            {
                using Evaluator evaluator = Start(bank, threads, blas);
                float[] statistics = new float[count * groups];
                evaluator.Evaluate(segments, statistics);
                return statistics;
            }

            float[] alone = On(1);
            for (int i = 0; i < alone.Length; i++)
            {
                double exact = Samples.Statistic(templates, i % groups, segments.AsSpan(i / groups * length, length));
                Assert.Equal(exact, alone[i], storage == TemplateStorage.Int16 ? 3e-4 : 1e-5);
            }

            Assert.All([2, 3, 7], threads => Assert.True(alone.SequenceEqual(On(threads))));
            Assert.True(blas == BlasBackend.Mkl || alone.SequenceEqual(bank.Evaluate(segments)));
        }
    }

    [Theory]
    [InlineData(1, 1, DetectionStatistic.Max, double.NegativeInfinity)]
    [InlineData(3, 5, DetectionStatistic.NormalizedMax, double.NegativeInfinity)]
    [InlineData(2, 4, DetectionStatistic.NormalizedMax, 2.6)]
    [InlineData(3, 1300, DetectionStatistic.Max, double.NegativeInfinity)]
    public void TheLoudestGroupsAreThoseOfAFullSort(int threads, int places, DetectionStatistic kind, double threshold)
    {
        // Every group has a twin 600 rows on, so ties cross the bands.
        const int Groups = 1200, Length = 24, Count = 125;
        float[] half = Samples.Noise(Groups * Length, 1), segments = Samples.Noise(Count * Length, 2);
        using var bank = ConicBank.Build([.. half, .. half], Length, Scheme.Partition(2 * Groups, 2));
        using Evaluator evaluator = Start(bank, threads);
        var loudest = new LoudGroup[Count * places];
        evaluator.FindLoudest(segments, loudest, places, kind, threshold);

        float Weight(int group) => kind == DetectionStatistic.Max ? 1 : (float)(1 / bank.ConicNorms[group]);
        Assert.True(loudest.SequenceEqual(bank.Evaluate(segments).Chunk(Groups).SelectMany(row => row
            .Select((value, group) => new LoudGroup(group, value * Weight(group)))
            .Where(each => each.Statistic > threshold)
            .OrderByDescending(each => each.Statistic)
            .Concat(Enumerable.Repeat(new LoudGroup(-1, float.NegativeInfinity), places))
            .Take(places))));
    }

    [Theory]
    [InlineData(float.NaN, TemplateStorage.Float32)]
    [InlineData(float.NegativeInfinity, TemplateStorage.Float32)]
    [InlineData(float.PositiveInfinity, TemplateStorage.Int16)]
    public void TheFirstSegmentThatIsNotFiniteIsNamed(float fault, TemplateStorage storage)
    {
        using var bank = Uncompressed(Samples.Rows(64, 32, (_, j) => j + 1), 32, storage);
        using Evaluator evaluator = Start(bank, threads: 2);
        float[] segments = Samples.Noise(300 * 32, 1);
        segments[(130 * 32) + 5] = segments[299 * 32] = fault;
        Assert.Contains("row 130", Assert.Throws<ArgumentException>(
            () => evaluator.FindLoudest(segments, new LoudGroup[300], threshold: 100)).Message);
        Assert.Contains("row 130", Assert.Throws<ArgumentException>(
            () => evaluator.Evaluate(segments, new float[300 * 64])).Message);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void CallsAllocateNothing(TemplateStorage storage, BlasBackend blas)
    {
        using var bank = Uncompressed(Samples.Noise(300 * 100, 1), 100, storage);
        using Evaluator evaluator = Start(bank, threads: 2, blas);
        using var detector = new Detector(bank, new Threshold(2), new() { Threads = 2, Blas = blas });
        float[] segments = Samples.Noise(30 * 100, 2), statistics = new float[30 * 300];
        var (loudest, candidates) = (new LoudGroup[90], new Candidate[30]);
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            evaluator.Evaluate(segments, statistics);
            evaluator.Evaluate(segments.AsSpan(0, 100), statistics);
            evaluator.FindLoudest(segments, loudest, 3);
            detector.Search(segments, candidates);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    [Fact]
    public void MisuseIsRefused()
    {
        using var bank = ConicBank.Build(Samples.Identity(4), 4, Scheme.Partition(4, 2));
        Assert.Throws<ArgumentOutOfRangeException>(() => Start(bank, threads: 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => Start(bank, threads: 1, (BlasBackend)9));
        Evaluator evaluator = Start(bank, threads: 2);
        float[] segments = new float[8];
        var two = new LoudGroup[2];
        Assert.Throws<ArgumentException>(() => evaluator.Evaluate(segments, segments));
        Assert.Throws<ArgumentException>(() => evaluator.FindLoudest(segments, new LoudGroup[3], 2));
        Assert.Throws<ArgumentException>(() => evaluator.FindLoudest(segments, two, threshold: double.NaN));
        evaluator.Dispose();
        Assert.Throws<ObjectDisposedException>(() => evaluator.Evaluate(segments, new float[4]));
    }

    private static ConicBank Uncompressed(float[] templates, int length, TemplateStorage storage) =>
        ConicBank.Build(templates, length, Scheme.Partition(templates.Length / length, 1), new() { Storage = storage });

    private static Evaluator Start(ConicBank bank, int threads, BlasBackend blas = BlasBackend.Auto)
    {
        try
        {
            return new Evaluator(bank, new EvaluatorOptions { Threads = threads, Blas = blas });
        }
        catch (NotSupportedException missing) when (blas == BlasBackend.Mkl)
        {
            Assert.Skip(missing.Message);
            throw;
        }
    }
}
