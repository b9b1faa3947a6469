using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Conic.Native;

/// <summary>The caller's segments, which may be strided, double or too many for a span, as batches of floats.</summary>
internal readonly struct Rows<T>
    where T : unmanaged, INumberBase<T>
{
    /// <summary>How many results to gather in scratch before they are written to the caller's table.</summary>
    public const int MostGatheredResults = 1 << 16;

    // Enough rows for the kernels to reach their full speed, in a bounded amount of scratch.
    private const int MostCopiedRows = 240;
    private const int MostCopiedSamples = 1 << 24;

    private readonly Pointer<T> _samples;
    private readonly (nuint Start, nuint End) _addresses;
    private readonly long _stride;
    private readonly int _length;

    public Rows(Pointer<T> samples, Integer count, int length, Integer stride)
    {
        (_samples, Count, _length, _stride) = (samples, count.AtLeast(0), length, stride.AtLeast(1));
        _addresses = samples.RequireRows(Count, length, _stride);
    }

    public long Count { get; }

    /// <summary>Checks an output that has <paramref name="width"/> elements for each row.</summary>
    public void RequireOutput<TResult>(Pointer<TResult> output, long width)
        where TResult : unmanaged
    {
        (nuint start, nuint end) = output.RequireRows(Count, width, width);
        if (start < _addresses.End && _addresses.Start < end)
            throw new ArgumentException("The results must not overlap the segments.");
    }

    /// <summary>From 1 to <paramref name="most"/> rows, which are valid until this thread's next batch.</summary>
    public ReadOnlySpan<float> Batch(long first, int most, out int count)
    {
        count = (int)Math.Min(Count - first, most);
        if (typeof(T) == typeof(float) && _stride == _length)
        {
            count = Math.Min(count, int.MaxValue / _length);
            return MemoryMarshal.Cast<T, float>(_samples.Slice(first * _length, count * _length));
        }

        count = Math.Min(count, Math.Clamp(MostCopiedSamples / _length, 1, MostCopiedRows));
        Span<float> batch = Scratch<float>.Take(count * _length);
        for (int row = 0; row < count; row++)
        {
            TensorPrimitives.ConvertTruncating<T, float>(
                _samples.Slice((first + row) * _stride, _length), batch.Slice(row * _length, _length));
        }

        return batch;
    }
}
