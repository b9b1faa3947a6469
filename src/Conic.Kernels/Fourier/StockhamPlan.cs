using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>
/// Powers of two, by Stockham's self-sorting algorithm: passes of radix 8, and at most two of a smaller radix, go back
/// and forth between two buffers, and no pass reorders bits.
/// </summary>
internal sealed unsafe class StockhamPlan<T> : FftPlan<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly AlignedBuffer<Complex<T>> _twiddles;
    private readonly AlignedBuffer<Complex<T>> _scratch;

    public StockhamPlan(int length)
        : base(length)
    {
        _twiddles = Twiddles<T>.Shared(BuildTwiddles, length);
        _scratch = new AlignedBuffer<Complex<T>>(2L * length);
    }

    /// <summary>Whether the transform is so long that its last pass is sure to have radix 8.</summary>
    public bool EndsWithEight => Length >= 256;

    /// <summary>Room for two transforms.</summary>
    public T* Scratch => (T*)_scratch.Pointer;

    /// <summary>Runs all passes but the last, between two buffers, and returns the one that they end in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T* AllButLast<TVector, TSource>(TSource reader, T* source, T* target, T* spare, T sign, out int lastRadix)
        where TVector : unmanaged, ISimd<TVector, T>
        where TSource : struct, ISource<TVector, T>
    {
        T* twiddles = (T*)_twiddles.Pointer;
        int size = Length;
        for (nint stride = 2; size > 8;)
        {
            int radix = Radix(size, Length), count = size >> BitOperations.Log2((uint)radix);
            if (size == Length)
                StockhamPasses<TVector, T>.First(reader, source, target, twiddles, count, sign);
            else if (radix == 8)
                StockhamPasses<TVector, T>.Radix8(source, target, twiddles, count, stride, sign);
            else
                StockhamPasses<TVector, T>.Radix4(source, target, twiddles, count, stride, sign);

            twiddles += 2L * (radix - 1) * count;
            stride *= radix;
            size = count;
            source = target;
            target = spare;
            spare = source;
        }

        lastRadix = size;
        return source;
    }

    public override void Dispose() => _scratch.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Transform(ReadOnlySpan<Complex<T>> input, Span<Complex<T>> output, bool inverse)
    {
        fixed (Complex<T>* source = input, destination = output)
        {
            var kernel = new Kernel(this, (T*)source, (T*)destination, inverse ? -T.One : T.One);
            if (FillsVectors(Length))
                Simd<T>.Run(ref kernel);
            else
                kernel.Run<ScalarPair<T>>();
        }

        GC.KeepAlive(this);
    }

    private static bool FillsVectors(int length) => length >= 8 * (Simd<T>.Count / 2);

    /// <summary>The radix of the pass that splits transforms of a size: 4 where that lets the last be 8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Radix(int size, int length) =>
        size is 16 or 32 or 128 && size < length ? 4 : 8;

    /// <summary>The factors of every pass but the last, in the order in which the passes read them.</summary>
    private static AlignedBuffer<Complex<T>> BuildTwiddles(int length)
    {
        var table = new AlignedBuffer<Complex<T>>(length);
        Complex<T>* next = table.Pointer;
        for (int size = length; size > 8; size /= Radix(size, length))
        {
            int radix = Radix(size, length);
            int lanes = size == length && FillsVectors(length) ? Simd<T>.Count / 2 : 1;
            for (int first = 0; first < size / radix; first += lanes)
            {
                for (int k = 1; k < radix; k++)
                {
                    for (int p = first; p < first + lanes; p++)
                        *next++ = Twiddles<T>.Root(k * p, size);
                }
            }
        }

        return table;
    }

    private readonly struct Kernel(StockhamPlan<T> plan, T* input, T* output, T sign) : IKernel<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, T>
        {
            // An aligned output serves as the second buffer, which keeps the transform in a smaller cache.
            T* scratch = plan.Scratch;
            T* spare = (nuint)output % (nuint)sizeof(TVector) == 0 ? output : scratch + 2L * plan.Length;
            T* parts = plan.AllButLast<TVector, PlainSource<TVector, T>>(
                default, input, scratch, spare, sign, out int radix);
            StockhamPasses<TVector, T>.Last(
                parts, output, radix, 2 * (nint)plan.Length >> BitOperations.Log2((uint)radix), sign);
        }
    }
}
