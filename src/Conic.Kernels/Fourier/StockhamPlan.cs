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

    /// <summary>Room for two transforms.</summary>
    private T* Scratch => (T*)_scratch.Pointer;

    /// <summary>The factors of the first pass, and then of the others.</summary>
    private T* Factors => (T*)_twiddles.Pointer;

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

    /// <summary>
    /// Runs the passes between the first and the last, in two buffers, and returns the one they end in.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T* MiddlePasses<TVector>(T* source, T* target, T sign, out int lastRadix)
        where TVector : unmanaged, ISimd<TVector, T>
    {
        int size = Length / 8;
        T* twiddles = Factors + 14L * size;
        for (nint stride = 16; size > 8;)
        {
            int radix = Radix(size, Length), count = size >> BitOperations.Log2((uint)radix);
            if (radix == 8)
                StockhamPasses<TVector, T>.Radix8(source, target, twiddles, count, stride, sign);
            else
                StockhamPasses<TVector, T>.Radix4(source, target, twiddles, count, stride, sign);

            twiddles += 2L * (radix - 1) * count;
            stride *= radix;
            size = count;
            T* written = target;
            target = source;
            source = written;
        }

        lastRadix = size;
        return source;
    }

    private readonly struct Kernel(StockhamPlan<T> plan, T* input, T* output, T sign) : IKernel<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, T>
        {
            T* scratch = plan.Scratch;
            int length = plan.Length;
            if (length <= 8)
            {
                StockhamPasses<TVector, T>.Last(input, output, length, 2, sign);
                return;
            }

            // An aligned output serves as the second buffer, which keeps the transform in a smaller cache.
            T* spare = (nuint)output % (nuint)sizeof(TVector) == 0 ? output : scratch + 2L * length;
            StockhamPasses<TVector, T>.First(input, scratch, plan.Factors, length / 8, sign);
            T* parts = plan.MiddlePasses<TVector>(scratch, spare, sign, out int radix);
            nint stride = 2 * (nint)length >> BitOperations.Log2((uint)radix);
            StockhamPasses<TVector, T>.Last(parts, output, radix, stride, sign);
        }
    }
}
