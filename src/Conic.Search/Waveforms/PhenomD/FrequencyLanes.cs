using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Conic.Search;

/// <summary>A vector of ascending frequencies, with the columns that <see cref="FrequencyGrid"/> keeps.</summary>
internal readonly record struct FrequencyLanes(
    Vector<double> Hertz, Vector<double> Root, Vector<double> LogRoot, Vector<double> InverseFifthPower)
{
    public double Lowest => Hertz[0];

    public double Highest => Hertz[Vector<double>.Count - 1];

    /// <summary>1 / f, without a division.</summary>
    public Vector<double> Inverse => InverseFifthPower * Root * Root;

    /// <summary>One frequency in every lane.</summary>
    public static FrequencyLanes Of(double f)
    {
        double root = Math.Cbrt(f);
        return new(new(f), new(root), new(Math.Log(root)), new(1 / (f * root * root)));
    }

    /// <summary>
    /// A grid's frequencies from number <paramref name="first"/> on. Past its end the last one repeats, so that no
    /// frequency needs a scalar formula that would round differently.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FrequencyLanes Of(FrequencyGrid grid, int first) => new(
        Load(grid.Frequencies, first), Load(grid.CubeRoots, first), Load(grid.LogCubeRoots, first),
        Load(grid.InverseFifthPowers, first));

    /// <summary>One step of Horner's rule: x · higher + coefficient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Horner(Vector<double> x, Vector<double> higher, double coefficient) =>
        Vector.MultiplyAddEstimate(x, higher, new Vector<double>(coefficient));

    /// <summary>Each lane from <paramref name="below"/> or <paramref name="above"/>, by its side of a join.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Join(Vector<double> below, double join, Vector<double> above) =>
        Vector.ConditionalSelect(Vector.LessThan(Hertz, new Vector<double>(join)), below, above);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Load(ReadOnlySpan<double> column, int first) =>
        first <= column.Length - Vector<double>.Count
            ? Vector.LoadUnsafe(ref MemoryMarshal.GetReference(column), (nuint)first)
            : LoadLast(column[first..]);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vector<double> LoadLast(ReadOnlySpan<double> rest)
    {
        Span<double> lanes = stackalloc double[Vector<double>.Count];
        lanes.Fill(rest[^1]);
        rest.CopyTo(lanes);
        return new(lanes);
    }
}
