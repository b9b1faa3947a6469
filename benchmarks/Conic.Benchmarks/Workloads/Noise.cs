using Conic.Kernels;

namespace Conic.Benchmarks;

/// <summary>Seeded Gaussian noise of unit variance, which stands for both whitened data and templates.</summary>
internal static class Noise
{
    /// <summary>Draws into Conic's kind of memory, so that peers too get aligned buffers and huge pages.</summary>
    public static AlignedBuffer<float> Draw(int length, int seed)
    {
        var random = new Random(seed);
        var samples = new AlignedBuffer<float>(length);
        foreach (ref float sample in samples.Span)
            sample = MathF.Sqrt(-2 * MathF.Log(1 - random.NextSingle())) * MathF.Cos(MathF.Tau * random.NextSingle());
        return samples;
    }
}
