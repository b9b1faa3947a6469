namespace Conic.Kernels;

/// <summary>
/// Zeroed native memory that starts on a cache line, and may hold more than 2³¹ elements.
/// A span does not keep its buffer alive: hold the buffer, and dispose of it after the span's last use.
/// </summary>
internal sealed unsafe class AlignedBuffer<T> : IDisposable
    where T : unmanaged
{
    private readonly NativeBlock _block;

    public AlignedBuffer(long length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, nint.MaxValue / 2 / sizeof(T));
        _block = new NativeBlock((nuint)length * (nuint)sizeof(T));
        Length = length;
    }

    public long Length { get; }

    /// <summary>The whole buffer, which must have fewer than 2³¹ elements.</summary>
    public Span<T> Span => new(Pointer, checked((int)Length));

    public T* Pointer
    {
        get
        {
            ObjectDisposedException.ThrowIf(_block.IsClosed, this);
            return (T*)_block.Start;
        }
    }

    public Span<T> Slice(long start, int length)
    {
        Require.Range(start, length, Length);
        return new Span<T>(Pointer + start, length);
    }

    public void Dispose() => _block.Dispose();
}
