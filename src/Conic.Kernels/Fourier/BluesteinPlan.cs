using System.Numerics;

namespace Conic.Kernels;

/// <summary>
/// Any length, by Bluestein's identity 2jk = j² + k² − (k − j)², which makes the transform a convolution with a chirp.
/// </summary>
internal sealed class BluesteinPlan<T> : FftPlan<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int MaxLength = 1 << 29;

    private readonly AlignedBuffer<Complex<T>> _chirp;
    private readonly AlignedBuffer<Complex<T>> _response;
    private readonly AlignedBuffer<Complex<T>> _scratch;
    private readonly StockhamPlan<T> _padded;

    public BluesteinPlan(int length)
        : base(length)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, MaxLength);
        _chirp = Twiddles<T>.Shared(BuildChirp, length);
        _response = Twiddles<T>.Shared(BuildResponse, length);
        _scratch = new AlignedBuffer<Complex<T>>(PaddedLength(length));
        _padded = new StockhamPlan<T>(PaddedLength(length));
    }

    public override void Dispose()
    {
        _scratch.Dispose();
        _padded.Dispose();
    }

    protected override void Transform(ReadOnlySpan<Complex<T>> input, Span<Complex<T>> output, bool inverse)
    {
        var work = _scratch.Span;
        Pointwise.Multiply(input, _chirp.Span, work[..Length]);
        work[Length..].Clear();
        _padded.Forward(work, work);
        Pointwise.Multiply<T>(work, _response.Span, work);
        _padded.Inverse(work, work);
        Pointwise.Multiply<T>(work[..Length], _chirp.Span, output);

        // The inverse is the forward transform at negated frequencies.
        if (inverse)
            output[1..].Reverse();
        GC.KeepAlive(this);
    }

    private static int PaddedLength(int length) => (int)BitOperations.RoundUpToPowerOf2((uint)(2 * length - 1));

    private static Complex<T> Chirp(long index, int length) => Twiddles<T>.Root(index * index, 2L * length);

    private static AlignedBuffer<Complex<T>> BuildChirp(int length)
    {
        var table = new AlignedBuffer<Complex<T>>(length);
        var chirp = table.Span;
        for (int j = 0; j < length; j++)
            chirp[j] = Chirp(j, length);
        return table;
    }

    private static AlignedBuffer<Complex<T>> BuildResponse(int length)
    {
        using var plan = new StockhamPlan<T>(PaddedLength(length));
        var table = new AlignedBuffer<Complex<T>>(plan.Length);
        var response = table.Span;
        for (int j = 0; j < length; j++)
            response[j] = response[j == 0 ? 0 : ^j] = Chirp(j, length).Conjugate / T.CreateTruncating(plan.Length);
        plan.Forward(response, response);
        return table;
    }
}
