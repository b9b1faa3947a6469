using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>The checks made at a kernel's door, after which it trusts its pointers.</summary>
internal static class Require
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Length<T>(
        ReadOnlySpan<T> span, long expected, [CallerArgumentExpression(nameof(span))] string name = "")
    {
        if (span.Length != expected)
            ThrowWrongLength(span.Length, expected, name);
    }

    /// <summary>Checks that <paramref name="length"/> elements from <paramref name="start"/> lie in a block.</summary>
    public static void Range(long start, long length, long blockLength)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, blockLength - start);
    }

    [DoesNotReturn]
    private static void ThrowWrongLength(int actual, long expected, string name) =>
        throw new ArgumentException($"Expected {expected} elements, but got {actual}.", name);
}
