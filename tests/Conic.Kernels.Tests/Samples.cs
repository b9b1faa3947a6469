using System.Numerics;
using System.Runtime.InteropServices;

namespace Conic.Kernels.Tests;

/// <summary>Seeded test data, and plain double arithmetic on it.</summary>
internal static class Samples<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The spacing of numbers just above 1.</summary>
    public static double Epsilon => Wide(T.BitIncrement(T.One) - T.One);

    /// <summary>Every length up to 256, against each guard page.</summary>
    public static IEnumerable<(int Length, bool AtEnd)> Placements =>
        Enumerable.Range(0, 257).SelectMany(length => new[] { (length, false), (length, true) });

    public static double Wide(T value) => double.CreateChecked(value);

    public static Complex Wide(Complex<T> value) => new(Wide(value.Real), Wide(value.Imaginary));

    public static T Narrow(double value) => T.CreateChecked(value);

    /// <summary>Gaussian noise of unit variance.</summary>
    public static T[] Noise(int length, int seed)
    {
        var random = new Random(seed);
        var values = new T[length];
        for (int i = 0; i < length; i++)
        {
            double radius = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble()));
            values[i] = Narrow(radius * double.CosPi(2 * random.NextDouble()));
        }

        return values;
    }

    public static Complex<T>[] ComplexNoise(int length, int seed) =>
        MemoryMarshal.Cast<T, Complex<T>>(Noise(2 * length, seed)).ToArray();

    public static double Dot(ReadOnlySpan<T> x, ReadOnlySpan<T> y)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
            sum += Wide(x[i]) * Wide(y[i]);
        return sum;
    }

    /// <summary>Asserts agreement within a number of <see cref="Epsilon"/>s. NaN fails.</summary>
    public static void AssertClose(Complex expected, Complex actual, double epsilons)
    {
        if (!((expected - actual).Magnitude <= epsilons * Epsilon))
            Assert.Fail($"Expected {expected} within {epsilons * Epsilon:G3}, but got {actual}.");
    }
}
