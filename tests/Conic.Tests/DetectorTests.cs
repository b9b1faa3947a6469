namespace Conic.Tests;

public class DetectorTests
{
    [Fact]
    public void CandidatesAreThoseOfThePapersAlgorithm()
    {
        const int Count = 45, Length = 50, Segments = 300;
        float[] templates = Samples.Noise(Count * Length, 1), segments = Samples.Noise(Segments * Length, 2);
        using var bank = ConicBank.Build(templates, Length, Scheme.Partition(Count, 4));

        foreach (int followUp in new[] { 1, 3, 1000 })
        {
            var options = new DetectorOptions { Statistic = DetectionStatistic.Max, FollowUpGroups = followUp };
            using var detector = new Detector(bank, new Threshold(4), options);
            Queue<Candidate> found = new(detector.Search(segments, Segments));
            Assert.InRange(found.Count, 30, 150);
            for (int segment = 0; segment < Segments; segment++)
            {
                var loudest = Enumerable.Range(0, Count)
                    .Select(n => (Id: n, X: Samples.Statistic(templates, n, segments.AsSpan(segment * Length, Length))))
                    .Chunk(4).OrderByDescending(group => group.Sum(member => member.X)).Take(followUp).ToArray();
                double maximum = loudest[0].Sum(member => member.X);
                if (maximum <= 4)
                    continue;

                var best = loudest.SelectMany(group => group).MaxBy(member => member.X);
                Candidate candidate = found.Dequeue();
                Assert.Equal(segment, candidate.Segment);
                Assert.Equal((best.Id, best.Id / 4), (candidate.TemplateId, candidate.Group));
                Assert.Equal(maximum, candidate.Statistic, 1e-4);
                Assert.Equal(best.X, candidate.Snr, 1e-4);
            }

            Assert.Empty(found);
        }
    }

    [Fact]
    public void TheDefaultStatisticHearsAShortGroupBesideALongOne()
    {
        using var bank = ConicBank.Build(Samples.Identity(17), 17, Scheme.Partition(17, 16));
        float[] segment = [.. new float[16], 7];
        using Detector normalized = new(bank, 1e-4);
        using Detector raw = new(bank, 1e-4, new() { Statistic = DetectionStatistic.Max });
        using Detector clone = normalized.Clone();

        var expected = new Candidate { Segment = 0, TemplateId = 16, Group = 1, Statistic = 7, Snr = 7 };
        expected = expected with { DetectionSnr = 7, IdentifiedSnr = 7, Evaluations = 3 };
        Assert.Equal([expected], clone.Search(segment, 1));
        Assert.Empty(raw.Search(segment, 1));
    }

    [Fact]
    public void NaNIsAnErrorThatNamesItsRow()
    {
        using var bank = ConicBank.Build(Samples.Identity(4), 4, Scheme.Partition(4, 2));
        using var detector = new Detector(bank, 0.01);
        float[] segments = new float[300 * 4];
        segments[(277 * 4) + 3] = float.NaN;
        Assert.Contains("row 277", Assert.Throws<ArgumentException>(() => detector.Search(segments, 300)).Message);
    }

    [Fact]
    public void MisuseIsRefused()
    {
        var bank = ConicBank.Build(Samples.Identity(4), 4, Scheme.Partition(4, 2));
        foreach (double rate in new[] { 0, 1, -0.1, double.NaN, 1e-200 })
            Assert.Throws<ArgumentOutOfRangeException>(() => new Detector(bank, rate));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Detector(bank, 0.1, new() { FollowUpGroups = 0 }));

        Detector detector = new(bank, 0.1), disposed = detector.Clone();
        disposed.Dispose();
        Assert.Throws<ArgumentException>(() => detector.Search(new float[8], 1));
        Assert.Throws<ObjectDisposedException>(() => disposed.Search(new float[4], 1));
        bank.Dispose();
        Assert.Throws<ObjectDisposedException>(() => detector.Search(new float[4], 1));
        Assert.Throws<ObjectDisposedException>(() => new Detector(bank, 0.1));
    }

    [Fact]
    public void AGroupThatCancelsIsRefused()
    {
        using var bank = ConicBank.Build([1f, 2f, -2f, -4f], 2, Scheme.Partition(2, 2));
        Assert.Contains("group 0 cancel", Assert.Throws<ArgumentException>(() => new Detector(bank, 0.1)).Message);
    }
}
