using System.Numerics;

namespace Conic.Tests;

public class NoiseWhitenerTests
{
    [Theory]
    [InlineData(64)]
    [InlineData(45)]
    public void WhitenedDotProductIsTheNoiseWeightedOne(int length)
    {
        const double Rate = 512;
        double[] psd =
            [.. Enumerable.Range(0, length / 2 + 1).Select(k => k == 3 ? 0 : 1e-46 * (1 + 100.0 / (1 + k * k)))];
        double[] series = [.. Samples.Noise(2 * length, 2).Select(value => 1e-22 * value)], whitened = [.. series];
        Complex Bin(int row, int k) => Enumerable.Range(0, length).Aggregate(
            Complex.Zero, (sum, i) =>
                sum + Complex.FromPolarCoordinates(series[row * length + i] / Rate, -Math.Tau * k * i / length));
        double expected = Enumerable.Range(1, (length - 1) / 2).Where(k => psd[k] > 0)
            .Sum(k => 4 * Rate / length * (Bin(0, k) * Complex.Conjugate(Bin(1, k))).Real / psd[k]);

        new NoiseWhitener(psd, length, Rate).Whiten(whitened, whitened);

        Assert.Equal(expected, whitened[..length].Zip(whitened[length..], (a, b) => a * b).Sum(), 1e-12);
    }

    [Theory]
    [InlineData(-3)]
    [InlineData(8)]
    public void AResultThatOverlapsTheSeriesInPartIsRefused(int shift)
    {
        var whitener = new NoiseWhitener([1, 1, 1, 1, 1], 8, sampleRate: 2);
        double[] memory = new double[40];
        var error = Assert.Throws<ArgumentException>(
            () => whitener.Whiten(memory.AsSpan(8, 16), memory.AsSpan(8 + shift)));
        Assert.Contains("overlaps", error.Message);
    }
}
