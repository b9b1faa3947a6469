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

    public override void Dispose() => _scratch.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Transform(ReadOnlySpan<Complex<T>> input, Span<Complex<T>> output, bool inverse)
    {
        fixed (Complex<T>* source = input, destination = output)
        {
            var kernel = new Kernel(
                (T*)source, (T*)destination, (T*)_scratch.Pointer, (T*)_twiddles.Pointer, Length, inverse);
            if (FillsVectors(Length))
                Simd<T>.Run(ref kernel);
            else
                kernel.Run<ScalarPair<T>>();
        }

        GC.KeepAlive(this);
    }

    private static bool FillsVectors(int length) => length >= 8 * (Simd<T>.Count / 2);

    /// <summary>The radix of the pass that splits transforms of a size. 16 is 4·4, except as the first pass.</summary>
    private static int Radix(int size, int length) => size == 16 && size < length ? 4 : Math.Min(size, 8);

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

    private readonly struct Kernel(T* input, T* output, T* scratch, T* table, int length, bool inverse) : IKernel<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, T>
        {
            T sign = inverse ? -T.One : T.One;
            T* source = input, twiddles = table;

            // An aligned output serves as the second buffer, which keeps the transform in a smaller cache.
            T* target = scratch, spare = (nuint)output % (nuint)sizeof(TVector) == 0 ? output : scratch + 2L * length;
            int size = length;
            nint stride = 2;
            while (size > 8)
            {
                int radix = Radix(size, length), count = size / radix;
                if (size == length)
                    StockhamPasses<TVector, T>.First(source, target, twiddles, count, sign);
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

            StockhamPasses<TVector, T>.Last(source, output, size, stride, sign);
        }
    }
}
