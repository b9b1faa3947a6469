using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic;

/// <summary>Seeded random numbers: Blackman and Vigna's xoshiro256++, and Marsaglia and Tsang's ziggurat.</summary>
/// <remarks>Unlike a library's generator, it has numbered streams, and no update can change a seed's numbers.</remarks>
internal sealed class RandomStream
{
    private const int Layers = 256;
    private const double TailStart = 3.6541528853610088, LayerArea = 0.00492867323399;

    /// <summary>The half-widths of layers of equal area under the density, from the base to the peak.</summary>
    private static readonly double[] Widths = LayerWidths();

    private ulong _a, _b, _c, _d;

    /// <summary>Starts one of a seed's independent streams.</summary>
    public RandomStream(long seed, long stream = 0)
    {
        ulong state = Scramble(Scramble((ulong)seed) + (ulong)stream);
        _d = Scramble(_c = Scramble(_b = Scramble(_a = Scramble(state))));
    }

    /// <summary>A uniform variable in (0, 1].</summary>
    public double Uniform() => (long)((Bits() >> 11) + 1) * (1.0 / (1L << 53));

    /// <summary>A uniform whole number from 0 to <paramref name="count"/> − 1.</summary>
    public int Below(int count) => (int)Math.BigMul(Bits(), (ulong)count, out _);

    /// <summary>A Gaussian variable of mean 0 and variance 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Gaussian()
    {
        ulong bits = Bits();
        int layer = (int)(bits % Layers);
        double x = ((long)bits >> 11) * (1.0 / (1L << 52)) * Widths[layer];
        return Math.Abs(x) < Widths[layer + 1] ? x : FromEdge(layer, x);
    }

    /// <summary>Fills a span with white noise of unit variance.</summary>
    public void Gaussians(Span<float> values)
    {
        foreach (ref float value in values)
            value = (float)Gaussian();
    }

    private static double Density(double x) => Math.Exp(-x * x / 2);

    private static double[] LayerWidths()
    {
        double[] widths = new double[Layers + 1];
        (widths[0], widths[1]) = (LayerArea / Density(TailStart), TailStart);
        for (int layer = 1; layer < Layers - 1; layer++)
            widths[layer + 1] = Math.Sqrt(-2 * Math.Log(LayerArea / widths[layer] + Density(widths[layer])));
        return widths;
    }

    /// <summary>One step of the SplitMix64 generator.</summary>
    private static ulong Scramble(ulong state)
    {
        state += 0x9E3779B97F4A7C15;
        state = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9;
        state = (state ^ (state >> 27)) * 0x94D049BB133111EB;
        return state ^ (state >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Bits()
    {
        ulong a = _a, b = _b, c = _c ^ a, d = _d ^ b, result = BitOperations.RotateLeft(a + _d, 23) + a;
        (_a, _b, _c, _d) = (a ^ d, b ^ c, c ^ (b << 17), BitOperations.RotateLeft(d, 45));
        return result;
    }

    /// <summary>The rare draw that is not surely under the density: in the tail, or at a layer's end.</summary>
    private double FromEdge(int layer, double x)
    {
        if (layer > 0)
        {
            double height = double.Lerp(Density(Widths[layer]), Density(Widths[layer + 1]), Uniform());
            return height < Density(x) ? x : Gaussian();
        }

        double excess;
        do
            excess = -Math.Log(Uniform()) / TailStart;
        while (-2 * Math.Log(Uniform()) < excess * excess);
        return Math.CopySign(TailStart + excess, x);
    }
}
