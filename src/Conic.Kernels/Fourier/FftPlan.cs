using System.Numerics;

namespace Conic.Kernels;

/// <summary>
/// A complex transform of one length n: output[k] = Σ input[j]·exp(∓2πi·jk/n), with the minus sign forward. Neither
/// direction is normalised. The input is preserved, unless it is the very same span as the output.
/// A plan owns its scratch and allocates nothing per call, so it serves one thread at a time.
/// </summary>
internal abstract class FftPlan<T>(int length) : IDisposable
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public int Length { get; } = length;

    /// <summary>The built-in transform. Any length works; powers of two are several times faster.</summary>
    public static FftPlan<T> Create(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        return BitOperations.IsPow2(length) ? new StockhamPlan<T>(length) : new BluesteinPlan<T>(length);
    }

    public void Forward(ReadOnlySpan<Complex<T>> input, Span<Complex<T>> output)
    {
        Check(input, output);
        Transform(input, output, inverse: false);
    }

    public void Inverse(ReadOnlySpan<Complex<T>> input, Span<Complex<T>> output)
    {
        Check(input, output);
        Transform(input, output, inverse: true);
    }

    public abstract void Dispose();

    /// <summary>Gets spans of the right length, which are either the same or apart.</summary>
    protected abstract void Transform(ReadOnlySpan<Complex<T>> input, Span<Complex<T>> output, bool inverse);

    private void Check(ReadOnlySpan<Complex<T>> input, ReadOnlySpan<Complex<T>> output)
    {
        Require.Length(input, Length);
        Require.Length(output, Length);
        if (input != output && input.Overlaps(output))
            throw new ArgumentException("The output must be the input itself, or lie apart from it.", nameof(output));
    }
}
