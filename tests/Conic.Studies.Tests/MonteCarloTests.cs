using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Conic.Studies.Tests;

public class MonteCarloTests
{
    [Fact]
    public void GaussiansFollowTheNormalDistributionIntoBothTails()
    {
        float[] values = new float[4_000_000];
        new RandomStream(seed: 1).Gaussians(values);

        Assert.All([-4.2, -3.7, -3, -2, -1, -0.1, 0, 0.1, 0.5, 1.5, 2.5, 3.7, 4.2], edge =>
        {
            double share = Normal.CDF(0, 1, edge), expected = share * values.Length;
            Assert.Equal(expected, values.Count(value => value < edge), 4 * Math.Sqrt(expected * (1 - share)));
        });
    }

    [Fact]
    public void TrialsDependOnTheSeedAndTheStreamButNotOnTheThreads()
    {
        double[] first = Draw(new Trials(1001, Seed: 5), stream: 0);

        Assert.Equal(1001, first.Distinct().Count(value => value > 0));
        Assert.Equal(first, Draw(new Trials(1001, Seed: 5, Threads: 3), stream: 0));
        Assert.Empty(first.Intersect(Draw(new Trials(1001, Seed: 6), stream: 0)));
        Assert.Empty(first.Intersect(Draw(new Trials(1001, Seed: 5), stream: 1)));

        static double[] Draw(Trials trials, int stream)
        {
            double[] values = new double[trials.Count];
            trials.Run(() => Fill, stream);
            return values;

            void Fill(TrialBlock block)
            {
                foreach (ref double value in values.AsSpan(block.First, block.Count))
                    value = block.Random.Uniform();
            }
        }
    }

    [Fact]
    public void AWorkersErrorReachesTheCaller() => Assert.Throws<InvalidDataException>(
        () => new Trials(1000, Threads: 2).Run(() => _ => throw new InvalidDataException()));

    [Fact]
    public void DiscriminationCountsPairsWithTiesAsHalves()
    {
        Gen<double[]> sample = Gen.Int[0, 5].Select(value => (double)value).Array[2, 30];
        Gen.Select(sample, sample).Sample(
            (noise, signal) => Assert.Equal(
                signal.SelectMany(with => noise.Select(without => Math.Sign(with - without))).Average(),
                new Roc(noise, signal).Discrimination().Value,
                1e-12),
            seed: "000000000001");
    }

    [Fact]
    public void EstimatesScatterAboutTheClosedFormByTheirStatedErrors()
    {
        const double Shift = 2;
        var random = new RandomStream(seed: 2);
        Roc[] runs = [.. Enumerable.Range(0, 300).Select(_ => new Roc(Sample(0), Sample(Shift)))];

        Check(roc => roc.DetectionRate(0.02), Normal.CDF(0, 1, Shift + Normal.InvCDF(0, 1, 0.02)));
        Check(roc => roc.Discrimination(), 2 * Normal.CDF(0, 1, Shift / Math.Sqrt(2)) - 1);

        double[] Sample(double mean) => [.. Enumerable.Range(0, 4000).Select(_ => mean + random.Gaussian())];

        void Check(Func<Roc, Estimate> estimate, double exact)
        {
            Estimate[] estimates = [.. runs.Select(estimate)];
            var (mean, scatter) = estimates.Select(each => each.Value).MeanStandardDeviation();
            Assert.Equal(exact, mean, 4 * scatter / Math.Sqrt(runs.Length));
            Assert.InRange(estimates.Average(each => each.Error) / scatter, 0.85, 1.15);
        }
    }
}
