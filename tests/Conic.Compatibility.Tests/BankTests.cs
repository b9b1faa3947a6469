using static Conic.Compatibility.Tests.Vectors;

namespace Conic.Compatibility.Tests;

public class BankTests
{
    public static IEnumerable<TheoryDataRow<string, string>> Files => Releases.Stored.Append(Releases.ThisBuild)
        .SelectMany(release => SampleBank.All.Select(bank => new TheoryDataRow<string, string>(release, bank.Name)));

    [Theory, MemberData(nameof(Files))]
    public void EvaluatesAndDetectsAsAPlainLoopDoes(string release, string name)
    {
        SampleBank sample = SampleBank.All.Single(bank => bank.Name == name);
        using var bank = ConicBank.Load(Path.Combine(Releases.Folder(release), sample.File));
        Assert.Equal(
            (sample.Scheme, sample.TemplateCount, sample.Groups.Length, sample.Length),
            (bank.Scheme.Name, bank.TemplateCount, bank.GroupCount, bank.Length));
        Assert.Equal(name == "int16" ? TemplateStorage.Int16 : TemplateStorage.Float32, bank.Storage);
        Assert.Equal(name == "basis" ? sample.TemplateCount : sample.Length, bank.Rank);

        double[][] templates = [.. Enumerable.Range(0, sample.TemplateCount).Select(id => Unit(sample.Template(id)))];
        AssertSums(sample, templates, bank, tolerance: name == "int16" ? 2e-5 : 2e-6);
        AssertDetections(sample, templates, bank);
    }

    /// <summary>The segments are the rows of the identity, so every sample of every sum is seen.</summary>
    private static void AssertSums(SampleBank sample, double[][] templates, ConicBank bank, double tolerance)
    {
        int length = bank.Length;
        float[] identity = [.. Enumerable.Range(0, length * length).Select(i => i % (length + 1) == 0 ? 1f : 0)];
        float[] statistics = new float[length * bank.GroupCount];
        bank.Evaluate(identity, statistics);
        for (int group = 0; group < bank.GroupCount; group++)
        {
            double[] sum = sample.Summed(group).Select(id => templates[id]).Aggregate(Sum);
            Assert.Equal(sample.Groups[group], bank.Scheme.Group(group).ToArray());
            Assert.Equal(Norm(sum), bank.ConicNorms[group], tolerance);
            for (int j = 0; j < length; j++)
                Assert.Equal(sum[j], statistics[(j * bank.GroupCount) + group], tolerance);
        }
    }

    private static void AssertDetections(SampleBank sample, double[][] templates, ConicBank bank)
    {
        using var detector = new Detector(bank, falseAlarmRate: 0.01);
        var found = new Candidate[1];
        foreach (int id in Enumerable.Range(0, bank.GroupCount).SelectMany(sample.Summed).Distinct())
        {
            double[] segment = Sum(Scaled(templates[id], 30), Noise.Samples(bank.Length, (ulong)id));
            Assert.Equal(1, detector.Search(Rounded(segment), found));
            Assert.Equal(id, found[0].TemplateId);
            Assert.Equal(Dot(segment, templates[id]), found[0].Snr, 1e-4);
        }
    }
}
