using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;

namespace Conic.Tests;

public class OptimalStatisticTests
{
    [Theory]
    [InlineData("partition P=16", "partition:16", 256)]
    [InlineData("base B=2", "base:2", 256)]
    [InlineData("base B=4", "base:4", 256)]
    [InlineData("base B=16", "base:16", 256)]
    [InlineData("binomial 10,4", "binomial:10,4", 210)]
    [InlineData("binomial 21,2", "binomial:21,2", 210)]
    public void ValuesAreTheReferences(string key, string name, int count)
    {
        JsonNode reference = JsonNode.Parse(File.ReadAllText(TestData.Reference("designs_and_statistics.json")));
        Scheme scheme = Scheme.Parse(name, count);
        float[] x = Samples.Rows(1, count, (_, n) => Math.Round(Math.Sin(1 + (0.37 * n * n)), 6) + (n == 5 ? 4 : 0));
        double expected = (double)reference["vectors"]["lnX_opt_by_pinv"][key];
        Assert.Equal(expected, OptimalStatistic.For(scheme).Log(scheme.Sums(x), 4), 2e-7);
    }

    [Theory]
    [InlineData("partition:4", 14)]
    [InlineData("base:3", 27)]
    [InlineData("design:14,7,3", 14)]
    [InlineData("binary", 15)]
    [InlineData("binomial:7,3", 35)]
    [InlineData("binomial:5,1", 5)]
    [InlineData("sum:3,base:2", 24)]
    [InlineData("sum:2,binomial:5,2", 20)]
    public void EveryFormIsThatOfThePseudoInverse(string name, int count)
    {
        Scheme scheme = Scheme.Parse(name, count);
        float[] statistics = scheme.Sums(Samples.Noise(count, 3));
        var sets = Matrix<double>.Build.Dense(scheme.GroupCount, count, (m, n) => scheme.Group(m).Contains(n) ? 1 : 0);
        Matrix<double> inverse = sets.PseudoInverse();
        Vector<double> scores = inverse * Vector<double>.Build.Dense([.. statistics.Select(x => (double)x)]);
        (double S, double D)[] terms = [.. scores.Zip((inverse * sets).Diagonal())];
        double Log(double a) => Math.Log(terms.Average(term => Math.Exp((a * term.S) - (a * a * term.D / 2))));
        (double s, double d) = terms.MaxBy(term => term.S / Math.Sqrt(term.D));
        double integral = Enumerable.Range(-300, 601).Sum(step => Math.Exp(Log(step / 10.0))) / 10;

        foreach (OptimalStatistic optimal in new[] { OptimalStatistic.For(scheme), PseudoInverseStatistic.Of(scheme) })
        {
            Assert.Equal(Log(5), optimal.Log(statistics, 5), 1e-5);
            Assert.Equal(Log(Math.Max(s / d, 0)), optimal.LogEstimated(statistics), 1e-5);
            Assert.Equal(Math.Log(integral), optimal.LogMarginalized(statistics), 1e-5);
            Assert.True(double.IsFinite(optimal.Log([.. statistics.Select(x => 1e6f * x)], 1000)));
        }
    }
}
