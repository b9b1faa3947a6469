using System.Text.Json;
using CsCheck;

namespace Conic.Search.Tests;

public class TaylorF2Tests
{
    private static readonly Gen<Template> Templates = Gen.Select(
        Gen.Double[1, 30], Gen.Double[1, 30], Gen.Double[-1, 1], Gen.Double[-1, 1],
        (mass1, mass2, spin1, spin2) => new Template(mass1, mass2, spin1, spin2));

    [Fact]
    public void PhaseMatchesTheReference()
    {
        using var reference = JsonDocument.Parse(File.ReadAllText(TestData.Reference("taylor_f2.json")));
        var grid = new FrequencyGrid(reference.RootElement.GetProperty("frequencies_hz").Deserialize<double[]>());
        var phase = new double[grid.Count];
        foreach (JsonElement example in reference.RootElement.GetProperty("cases").EnumerateArray())
        {
            TaylorF2.Phase(example.Deserialize<Template>(JsonSerializerOptions.Web), grid, phase);
            double[] expected = example.GetProperty("phase").Deserialize<double[]>();
            Assert.Equal(expected, phase, (a, b) => Math.Abs(a - b) < 1e-7);
        }
    }

    [Fact]
    public void GridOfAnyLengthAgreesWithSingleFrequencies() => Gen.Select(Templates, Gen.Int[0, 40]).Sample(
        (template, count) =>
        {
            var grid = FrequencyGrid.Uniform(20, 3.7, count);
            var phase = new double[count];
            TaylorF2.Phase(template, grid, phase);
            for (int k = 0; k < count; k++)
                Assert.Equal(TaylorF2.Phase(template, grid.Frequencies[k]), phase[k], 1e-9);
        }, seed: "0000000000a1");

    [Fact]
    public void TimeToMergerIsTheSlopeOfThePhase() => Gen.Select(Templates, Gen.Double[20, 70]).Sample(
        (template, f) =>
        {
            double slope = (TaylorF2.Phase(template, f + 1e-4) - TaylorF2.Phase(template, f - 1e-4)) / 2e-4;
            Assert.Equal(-slope / (2 * Math.PI), new TaylorF2Waveform(template).TimeToMerger(f), 1e-6);
        }, seed: "0000000000a2");

    [Fact]
    public void NeutronStarsHaveTheirTextbookFigures()
    {
        var template = new Template(1.4, 1.4);
        Assert.Equal(1.2188, template.ChirpMass, 1e-4);
        Assert.Equal(1570.4, TaylorF2.EndFrequency(template), 0.1);
    }

    [Theory]
    [InlineData(0, 1, 0, 0, "mass1")]
    [InlineData(1, double.PositiveInfinity, 0, 0, "mass2")]
    [InlineData(1, 1, 1.01, 0, "spin1z")]
    [InlineData(1, 1, -1, double.NaN, "spin2z")]
    public void FaultNamesTheParameter(double mass1, double mass2, double spin1, double spin2, string name) =>
        Assert.StartsWith(name, new Template(mass1, mass2, spin1, spin2).FindFault());
}
