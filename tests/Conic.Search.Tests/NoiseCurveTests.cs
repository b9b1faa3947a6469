namespace Conic.Search.Tests;

public class NoiseCurveTests
{
    [Fact]
    public void PowerLawsAreInterpolatedExactly()
    {
        var curve = NoiseCurve.FromAsd([10, 100, 1000], [1e-21, 1e-23, 1e-22]);
        var psd = new double[3001];
        curve.Psd(0, 0.37, psd);
        for (int k = 0; k < psd.Length; k++)
        {
            double f = 0.37 * k, expected = 1e-46 * Math.Pow(f / 100, f < 100 ? -4 : 2);
            double weight = f is >= 10 and <= 1000 ? 1 : 0;
            Assert.Equal(weight, double.IsFinite(expected) ? expected / psd[k] : 0, 1e-12);
            Assert.Equal(weight, double.IsFinite(expected) ? expected / curve.Psd(f) : 0, 1e-12);
        }
    }

    [Fact]
    public void ZerosAndInfinitiesMatterOnlyInsideTheBand()
    {
        var curve = NoiseCurve.FromPsd(
            [0, 5, 10, 500, 600, 1000, 1024], [1e-40, double.PositiveInfinity, 1e-46, 1e-46, 0, 1e-46, 0]);
        Assert.Equal((10, 1000), (curve.MinFrequency, curve.MaxFrequency));
        curve.RequireBand(10, 500);
        Assert.Contains("at 600 Hz", Assert.Throws<ArgumentException>(() => curve.RequireBand(30, 1000)).Message);
    }

    [Fact]
    public void OneKindGivenAsTheOtherIsRefused()
    {
        Assert.Contains("those of a PSD", Refusal(() => NoiseCurve.FromAsd([10, 20], [1e-46, 1e-46])));
        Assert.Contains("those of an ASD", Refusal(() => NoiseCurve.FromPsd([10, 20], [1e-23, 1e-23])));
        Assert.Equal(1e-3, NoiseCurve.FromPsd([10, 20], [1e-3, 1e-3]).Psd(15), 1e-15);
    }

    [Theory]
    [InlineData(new[] { 10.0, 10 }, new[] { 1.0, 1 }, "must ascend")]
    [InlineData(new[] { 10.0, double.NaN }, new[] { 1.0, 1 }, "frequency is NaN")]
    [InlineData(new[] { 10.0, 20 }, new[] { 1.0, -1 }, "negative")]
    [InlineData(new[] { 10.0, 20 }, new[] { 1.0, 0 }, "two points")]
    [InlineData(new[] { 10.0, 20 }, new[] { 1.0 }, "2 frequencies but 1 values")]
    public void MalformedPointsAreRefused(double[] frequencies, double[] values, string cause) =>
        Assert.Contains(cause, Refusal(() => NoiseCurve.FromPsd(frequencies, values)));

    private static string Refusal(Func<NoiseCurve> create) => Assert.Throws<ArgumentException>(create).Message;
}
