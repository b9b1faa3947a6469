using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using Conic.Studies.TaylorT2;

namespace Conic.Studies.Tests.TaylorT2;

public class WaveformTests
{
    private const double Tolerance = 1e-8;

    [Fact]
    public void TheNoiseCurveMatchesTheReference() => Assert.All(Recipe.Load()["psd_samples"].AsObject(), sample =>
        AssertRatio(sample.Value, ElisaNoise.Psd(double.Parse(sample.Key, CultureInfo.InvariantCulture))));

    [Fact]
    public void TheExpansionsMatchTheReference() => Assert.All(Recipe.Load()["pn_samples"].AsArray(), sample =>
    {
        double time = (double)sample["s"];
        var (phi, x, amplitude, psi) = new Inspiral((double)sample["Mc"], (double)sample["eta"])
            .At(new Vector<double>(Math.Log(time)), new Vector<double>(Math.Pow(time, 0.125)));
        AssertRatio(sample["phi"], phi[0]);
        AssertRatio(sample["x"], x[0]);
        AssertRatio(sample["A"], amplitude[0]);
        AssertRatio(sample["psi"], psi[0]);
    });

    [Theory]
    [InlineData("lite", WhitenedInspirals.LiteSamples)]
    [InlineData("full", WhitenedInspirals.FullSamples)]
    public void OverlapsMatchTheReference(string size, int samples)
    {
        JsonNode expected = Recipe.Load()[size]["refs"];
        using var inspirals = new WhitenedInspirals(samples);
        double[] first = new double[inspirals.Length], second = new double[inspirals.Length];

        Assert.Equal((int)expected["vector_length"], inspirals.Length);
        AssertRatio(expected["centre_norm_before_scaling"], inspirals.Write<double>(new(63.5, 63.5), first));
        foreach (JsonNode pair in expected["overlaps"].AsArray())
            Assert.Equal((double)pair["overlap"], Overlap(Recipe.Point(pair["a"]), Recipe.Point(pair["b"])), Tolerance);
        foreach (var (name, injection) in expected["injections"].AsObject())
        {
            GridPoint point = Recipe.Injection(name, injection), place = Recipe.Point(injection["grid_position"]);
            Assert.Equal(0, double.Hypot(point.Row - place.Row, point.Column - place.Column), Tolerance);
            double best = Overlap(point, Recipe.Point(injection["best_ij"]));
            Assert.Equal((double)injection["best_overlap"], best, Tolerance);
        }

        double Overlap(GridPoint a, GridPoint b)
        {
            inspirals.Write<double>(a, first);
            inspirals.Write<double>(b, second);
            return first.Zip(second, (x, y) => x * y).Sum();
        }
    }

    [Theory]
    [InlineData(63.5, 12, 58)]
    [InlineData(60.6, 4, 59)]
    [InlineData(0.5, 12, 0)]
    [InlineData(126.5, 4, 124)]
    public void TheNearestSquareStaysOnTheGrid(double place, int side, int first) => Assert.Equal(
        from row in Enumerable.Range(first, side)
        from column in Enumerable.Range(first, side)
        select 128 * row + column,
        Enumerable.Range(0, TaylorBank.Count).Where(template => new GridPoint(place, place).IsNear(template, side)));

    private static void AssertRatio(JsonNode expected, double actual) =>
        Assert.Equal(1, actual / (double)expected, Tolerance);
}
