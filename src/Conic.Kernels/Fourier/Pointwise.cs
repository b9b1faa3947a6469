using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>Products of complex spans, element by element. The result may be written over either input.</summary>
internal static unsafe class Pointwise
{
    /// <summary>product[i] = x[i]·y[i].</summary>
    public static void Multiply<T>(ReadOnlySpan<Complex<T>> x, ReadOnlySpan<Complex<T>> y, Span<Complex<T>> product)
        where T : unmanaged, IFloatingPointIeee754<T> => Multiply(x, y, T.One, product);

    /// <summary>product[i] = x[i]·conj(y[i]).</summary>
    public static void MultiplyConjugate<T>(
        ReadOnlySpan<Complex<T>> x, ReadOnlySpan<Complex<T>> y, Span<Complex<T>> product)
        where T : unmanaged, IFloatingPointIeee754<T> => Multiply(x, y, -T.One, product);

    private static void Multiply<T>(
        ReadOnlySpan<Complex<T>> x, ReadOnlySpan<Complex<T>> y, T sign, Span<Complex<T>> product)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Require.Length(y, x.Length);
        Require.Length<Complex<T>>(product, x.Length);
        fixed (Complex<T>* left = x, right = y, result = product)
        {
            var kernel = new Kernel<T>((T*)left, (T*)right, sign, (T*)result, 2 * (nint)x.Length);
            Simd<T>.Run(ref kernel);
        }
    }

    private readonly struct Kernel<T>(T* left, T* right, T sign, T* result, nint length) : IKernel<T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, T> => MultiplyFrom<ScalarPair<T>>(MultiplyFrom<TVector>(0));

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private nint MultiplyFrom<TVector>(nint i)
            where TVector : unmanaged, ISimd<TVector, T>
        {
            var turn = ComplexSimd<TVector, T>.Turn(sign);
            T* x = left, y = right, product = result;
            for (nint last = length - TVector.Count; i <= last; i += TVector.Count)
                ComplexSimd<TVector, T>.Multiply(TVector.Load(x + i), TVector.Load(y + i), turn).Store(product + i);
            return i;
        }
    }
}
