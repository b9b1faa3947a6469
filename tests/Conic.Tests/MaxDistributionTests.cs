using System.Text.Json.Nodes;
using MathNet.Numerics;

namespace Conic.Tests;

public class MaxDistributionTests
{
    [Fact]
    public void PartitionsHaveTheReferenceValues()
    {
        JsonNode[] rows = [.. JsonNode.Parse(File.ReadAllText(TestData.Reference("orthogonal.json")))["rows"]
            .AsArray().Where(row => (string)row["scheme"] == "partition")];
        Assert.NotEmpty(rows);
        foreach (JsonNode row in rows)
        {
            var maximum = new MaxDistribution((int)row["M"], (int)row["params"]["P"]);
            double Exact(string name) => (double)row["detection"]["X_max"][name]["exact"];
            Assert.Equal(Exact("threshold"), maximum.Threshold(0.01), 1e-8);
            Assert.Equal(Exact("P_D"), maximum.DetectionRate(0.01, (double)row["rho"]), 1e-8);
            Assert.Equal(Exact("D"), maximum.Discrimination((double)row["rho"]), 1e-8);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(64)]
    public void DensitiesIntegrateToTheRates(int groups)
    {
        var maximum = new MaxDistribution(groups, 4);
        double Above(Func<double, double> density) =>
            Integrate.GaussLegendre(density, maximum.Threshold(0.01), 30, 128);
        Assert.Equal(0.01, Above(maximum.NoiseDensity), 1e-9);
        Assert.Equal(maximum.DetectionRate(0.01, 6), Above(level => maximum.SignalDensity(level, 6)), 1e-9);
    }
}
