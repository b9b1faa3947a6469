namespace Conic.Benchmarks;

/// <summary>Seeded Gaussian noise of unit variance, which stands for both whitened data and templates.</summary>
internal static class Noise
{
    public static float[] Draw(int length, int seed)
    {
        var random = new Random(seed);
        var samples = new float[length];
        foreach (ref float sample in samples.AsSpan())
            sample = MathF.Sqrt(-2 * MathF.Log(1 - random.NextSingle())) * float.CosPi(2 * random.NextSingle());
        return samples;
    }
}
