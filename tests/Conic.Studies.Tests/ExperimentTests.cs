using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Conic.Studies.Tests;

/// <summary>The experiments against closed forms.</summary>
public class ExperimentTests
{
    private const double FalseAlarmRate = 0.05;

    private static readonly Trials Trials = new(20_000);

    [Fact]
    public void APartitionDetectsAtItsExactRate()
    {
        Report report = OrthogonalStudy.Run(Scheme.Partition(32, 4), snr: 5, FalseAlarmRate, Trials);

        Row row = report.Sections[0].Rows[0];
        AssertNear(MaxDetectionRate(groups: 8, 5 / 2.0), row, "detection_rate");
        Assert.Equal(["max", 12.0, 0.625], [row["statistic"], row["evaluations"], row["compression"]]);
    }

    [Fact]
    public void SinusoidsOverlapAsASinc()
    {
        using var bank = new SinusoidBank(256);

        Assert.All([0, 100, 254], template =>
        {
            Assert.Equal(0.97, bank.Overlaps(template)[template + 1], 0.001);
            for (int other = 0; other < 256; other++)
                Assert.Equal(Trig.Sinc(2 * (other - template) * 0.06783), bank.Overlaps(template)[other], 0.01);
        });
    }

    [Fact]
    public void OneSumOfSinusoidsDetectsAtItsExactRate()
    {
        var report = new Report("");
        SinusoidStudy.AddTo(report, 16, [3], FalseAlarmRate, Trials);

        using var bank = new SinusoidBank(16);
        double[] means = [.. Enumerable.Range(0, 16).Select(signal => (double)bank.Overlaps(signal).ToArray().Sum())];
        double expected = means.Average(mean => MaxDetectionRate(groups: 1, 3 * mean / Math.Sqrt(means.Sum())));
        AssertNear(expected, report.Sections[0].Rows.Single(row => row["scheme"] is "partition:16"), "detection_rate");
    }

    [Fact]
    public void TwoDimensionalSignalsAreFoundAtTheirExactRates()
    {
        var report = new Report("");
        SubspaceStudy.AddTo(report, 8, [4], FalseAlarmRate, Trials);

        double amplitude = 4 / Math.Sqrt(2), shift = amplitude / 2;
        AssertNear(MaxDetectionRate(groups: 2, shift, shift), Find("2-D apart"), "detection_rate");
        AssertNear(MaxDetectionRate(groups: 2, 2 * shift), Find("2-D together"), "detection_rate");

        // Both groups are searched, so the pair need only exceed the largest of the other six.
        double bothFound = Integrate.OnClosedInterval(
            x => 6 * Normal.PDF(0, 1, x) * Math.Pow(Normal.CDF(0, 1, x), 5) * Math.Pow(Normal.CDF(x, 1, amplitude), 2),
            -8,
            8);
        AssertNear(bothFound, Find("2-D apart"), "identification_rate");

        Row Find(string signal) =>
            report.Sections[0].Rows.Single(row => row["scheme"] is "partition:4" && signal.Equals(row["signal"]));
    }

    [Theory]
    [InlineData(4, 6)]
    [InlineData(10, 252)]
    public void TheBinomialBoundPassesThroughTheCentralCoefficients(int sets, int templates) =>
        Assert.Equal(sets, SizePlot.FewestBinomialSets(templates), 1e-6);

    /// <summary>P_D of the largest of independent unit Gaussians, of which the signal shifts some.</summary>
    private static double MaxDetectionRate(int groups, params double[] shifts)
    {
        double below = Math.Pow(1 - FalseAlarmRate, 1.0 / groups), threshold = Normal.InvCDF(0, 1, below);
        double quietGroupsBelow = Math.Pow(below, groups - shifts.Length);
        return 1 - shifts.Aggregate(quietGroupsBelow, (miss, shift) => miss * Normal.CDF(shift, 1, threshold));
    }

    private static void AssertNear(double expected, Row row, string column) =>
        Assert.Equal(expected, (double)row[column], 4 * (double)row[column + "_se"]);
}
