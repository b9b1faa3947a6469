using System.Collections.Concurrent;
using System.Numerics;

namespace Conic.Kernels;

/// <summary>The radices, input order and twiddles of a lane transform of one length. Immutable and shared.</summary>
internal sealed class LanePlan
{
    /// <summary>One pass of four and the last pass of eight.</summary>
    public const int ShortestLength = 32;

    private static readonly ConcurrentDictionary<int, LanePlan> Plans = new();

    private LanePlan(int length)
    {
        // As many passes of eight as fit, after as few passes of four as make up the length.
        int bits = BitOperations.Log2((uint)length), fours = (3 - bits % 3) % 3;
        Radices = [.. Enumerable.Repeat(4, fours), .. Enumerable.Repeat(8, (bits - 2 * fours) / 3)];
        Starts = [.. Enumerable.Range(0, length / Radices[0]).Select(ReverseDigits)];

        List<Complex<float>> twiddles = [];
        for (int pass = 1, joined = Radices[0]; pass < Radices.Length; joined *= Radices[pass++])
        {
            for (int k = 0; k < joined; k++)
            {
                for (int q = 1; q < Radices[pass]; q++)
                    twiddles.Add(Complex<double>.FromPolar(1, Math.Tau * q * k / (joined * Radices[pass])).To<float>());
            }
        }

        Twiddles = [.. twiddles];
    }

    /// <summary>The radix of each pass. The last is 8.</summary>
    public int[] Radices { get; }

    /// <summary>The first input of each butterfly of the first pass.</summary>
    public int[] Starts { get; }

    /// <summary>For each pass but the first, radix − 1 factors for each butterfly.</summary>
    public Complex<float>[] Twiddles { get; }

    public static LanePlan For(int length) => length >= ShortestLength && BitOperations.IsPow2(length)
        ? Plans.GetOrAdd(length, static length => new LanePlan(length))
        : throw new ArgumentException(
            $"A lane transform's length is a power of two from {ShortestLength}, not {length}.");

    private int ReverseDigits(int butterfly)
    {
        int start = 0;
        foreach (int radix in Radices.AsSpan(1))
            (start, butterfly) = (start * radix + butterfly % radix, butterfly / radix);
        return start;
    }
}
