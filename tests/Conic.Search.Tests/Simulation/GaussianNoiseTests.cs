namespace Conic.Search.Tests;

public class GaussianNoiseTests
{
    private static readonly NoiseCurve UnitWhite = NoiseCurve.FromPsd([0.001, 512], [1.0 / 512, 1.0 / 512]);

    [Fact]
    public void FlatCurveGivesIndependentNormalSamplesAtAllTimes()
    {
        double[] samples = Noise(seed: 1), other = Noise(seed: 2);
        double error = 4 / Math.Sqrt(samples.Length);
        foreach (double[] eightSeconds in samples.Chunk(8192))
            Assert.Equal(1, eightSeconds.Average(x => x * x), 4 * Math.Sqrt(2.0 / 8192));
        Assert.Equal(3, samples.Average(x => x * x * x * x), 10 * error);
        Assert.Equal(0, samples.Zip(other, (a, b) => a * b).Average(), error);
        foreach (int lag in new[] { 1, 32 * 1024, 64 * 1024 })
            Assert.Equal(0, samples.Zip(samples.Skip(lag), (a, b) => a * b).Average(), 1.2 * error);
    }

    [Fact]
    public void PiecesInAnyOrderAreThoseOfTheWhole()
    {
        double[] whole = Noise(seed: 3);
        using var noise = new GaussianNoise(UnitWhite, 1024, 256, seed: 3);
        var random = new Random(3);
        for (int i = 0; i < 20; i++)
        {
            var piece = new double[random.Next(70_000)];
            int first = random.Next(whole.Length - piece.Length);
            noise.Read(first, piece);
            Assert.Equal(whole[first..(first + piece.Length)], piece);
        }

        Assert.Throws<ArgumentOutOfRangeException>(() => noise.Read(whole.Length - 1, new double[2]));
    }

    private static double[] Noise(int seed)
    {
        using var noise = new GaussianNoise(UnitWhite, 1024, 256, seed);
        return noise.ReadAll();
    }
}
