using Conic.Studies.Compare;

namespace Conic.Studies.Tests.Compare;

public class ComparisonTests
{
    [Fact]
    public void ABasisCostsLittleAndLosesNothingOnABankOfLowRank()
    {
        const int Count = 64, Length = 128;
        Vectors circle = Comparison.Read(
            (n, samples) => (samples[3], samples[70]) = (1e-30 * Math.Cos(0.05 * n), 1e-30 * Math.Sin(0.05 * n)),
            Count, Length);

        Contender[] contenders = new Comparison(circle, Snr: 4, FalseAlarmRate: 0.01).Measure(new Trials(2000));

        Contender flat = contenders[0], singular = contenders.Single(other => other.Method == Contender.Singular);
        Assert.Equal(5, contenders.DistinctBy(contender => contender.Method).Count());
        Assert.Equal((Count, 2 + 2.0 * Count / Length), (flat.InnerProducts, singular.InnerProducts));
        Assert.Equal(flat.Detection, singular.Detection, 0.002);
        Assert.Equal(flat.Localisation, singular.Localisation, 0.002);
    }

    [Fact]
    public void AnOrthogonalBankIsLeftFlat()
    {
        Vectors orthogonal = Comparison.Read((n, samples) => samples[n] = 1, count: 32, length: 32);

        Report report = new Comparison(orthogonal, Snr: 5, FalseAlarmRate: 0.01).Run("Orthogonal", new Trials(2000));

        Assert.StartsWith("Do not compress", report.Sections[^1].Text);
    }

    [Theory]
    [InlineData(3, 8, "4 templates or more")]
    [InlineData(1 << 20, 1 << 20, "at most")]
    [InlineData(4, 8, "row 0 is all zero")]
    public void AnUnusableBankIsRefused(int count, int length, string cause) => Assert.Contains(
        cause, Assert.Throws<ArgumentException>(() => Comparison.Read((_, _) => { }, count, length)).Message);
}
