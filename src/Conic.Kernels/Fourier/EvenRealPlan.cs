using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Conic.Kernels;

/// <summary>
/// Real transforms of even length n. The samples, read as n/2 complex numbers, go through a complex transform, and one
/// more pass untangles the spectra of the even and the odd samples.
/// </summary>
internal sealed unsafe class EvenRealPlan<T>(int length) : RealFftPlan<T>(length)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly FftPlan<T> _half = FftPlan<T>.Create(length / 2);
    private readonly AlignedBuffer<Complex<T>> _twiddles = Twiddles<T>.Shared(BuildTwiddles, length);

    public override void Dispose() => _half.Dispose();

    protected override void ToSpectrum(ReadOnlySpan<T> samples, Span<Complex<T>> spectrum)
    {
        _half.Forward(MemoryMarshal.Cast<T, Complex<T>>(samples), spectrum[..^1]);
        var (even, odd) = spectrum[0];
        spectrum[0] = new(even + odd, T.Zero);
        spectrum[^1] = new(even - odd, T.Zero);
        Untangle(spectrum, spectrum, inverse: false);
    }

    protected override void ToSamples(ReadOnlySpan<Complex<T>> spectrum, Span<T> samples)
    {
        var pairs = MemoryMarshal.Cast<T, Complex<T>>(samples);
        pairs[0] = new(spectrum[0].Real + spectrum[^1].Real, spectrum[0].Real - spectrum[^1].Real);
        Untangle(spectrum, pairs, inverse: true);
        _half.Inverse(pairs, pairs);
    }

    /// <summary>−i·exp(−2πi·k/n), for k up to n/4.</summary>
    private static AlignedBuffer<Complex<T>> BuildTwiddles(int length)
    {
        var table = new AlignedBuffer<Complex<T>>(length / 4 + 1);
        var twiddles = table.Span;
        for (int k = 0; k < twiddles.Length; k++)
            twiddles[k] = Twiddles<T>.Root(4L * k + length, 4L * length);
        return table;
    }

    private void Untangle(ReadOnlySpan<Complex<T>> input, Span<Complex<T>> output, bool inverse)
    {
        fixed (Complex<T>* source = input, destination = output)
        {
            var kernel = new Kernel((T*)source, (T*)destination, (T*)_twiddles.Pointer, Length, inverse);
            Simd<T>.Run(ref kernel);
        }

        GC.KeepAlive(this);
    }

    /// <summary>Combines bins k and n/2 − k, from k = 1 to the middle.</summary>
    private readonly struct Kernel(T* input, T* output, T* twiddles, nint length, bool inverse) : IKernel<T>
    {
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, T> => CombineFrom<ScalarPair<T>>(CombineFrom<TVector>(2));

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private nint CombineFrom<TVector>(nint low)
            where TVector : unmanaged, ISimd<TVector, T>
        {
            var turn = ComplexSimd<TVector, T>.Turn(inverse ? -T.One : T.One);
            var conjugate = TVector.BroadcastPair(T.One, -T.One);
            var scale = TVector.Broadcast(T.CreateTruncating(inverse ? 1 : 0.5));
            nint width = TVector.Count;

            // The two vectors may share the middle bin, which is its own partner, and no other.
            for (nint high = length - low - width + 2; low + width - 2 <= high; low += width, high -= width)
            {
                TVector a = TVector.Load(input + low), b = TVector.Load(input + high).ReversePairs() * conjugate;
                var even = (a + b) * scale;
                var odd = ComplexSimd<TVector, T>.Multiply((a - b) * scale, TVector.Load(twiddles + low), turn);
                (even + odd).Store(output + low);
                ((even - odd) * conjugate).ReversePairs().Store(output + high);
            }

            return low;
        }
    }
}
