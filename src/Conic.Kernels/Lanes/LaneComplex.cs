using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>One complex number per lane, stored as a vector of real parts and then one of imaginary parts.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct LaneComplex<TVector>(TVector real, TVector imaginary)
    where TVector : unmanaged, ISimd<TVector, float>
{
    private readonly TVector _real = real, _imaginary = imaginary;

    public TVector Power
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TVector.MultiplyAdd(_real, _real, _imaginary * _imaginary);
    }

    /// <summary>This times <paramref name="factor"/>, which all lanes share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneComplex<TVector> Times(float* factor)
    {
        TVector c = TVector.Broadcast(factor[0]), s = TVector.Broadcast(factor[1]);
        return new(TVector.MultiplyAddNegated(_imaginary, s, _real * c), TVector.MultiplyAdd(_real, s, _imaginary * c));
    }

    /// <summary>This times the conjugate of <paramref name="factor"/>, which all lanes share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneComplex<TVector> TimesConjugate(float* factor)
    {
        TVector c = TVector.Broadcast(factor[0]), s = TVector.Broadcast(factor[1]);
        return new(TVector.MultiplyAdd(_imaginary, s, _real * c), TVector.MultiplyAddNegated(_real, s, _imaginary * c));
    }

    /// <summary>(a, b) becomes (a + b, a − b).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Cross(ref LaneComplex<TVector> a, ref LaneComplex<TVector> b)
    {
        var sum = new LaneComplex<TVector>(a._real + b._real, a._imaginary + b._imaginary);
        b = new(a._real - b._real, a._imaginary - b._imaginary);
        a = sum;
    }

    /// <summary>(a, b) becomes (a + ib, a − ib).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CrossQuarter(ref LaneComplex<TVector> a, ref LaneComplex<TVector> b)
    {
        var sum = new LaneComplex<TVector>(a._real - b._imaginary, a._imaginary + b._real);
        b = new(a._real + b._imaginary, a._imaginary - b._real);
        a = sum;
    }

    /// <summary>(a, b) becomes (a + wb, a − wb), with w = e^(iπ/4).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CrossEighth(ref LaneComplex<TVector> a, ref LaneComplex<TVector> b, TVector rootHalf)
    {
        TVector x = b._real - b._imaginary, y = b._real + b._imaginary;
        b = new(TVector.MultiplyAddNegated(x, rootHalf, a._real),
            TVector.MultiplyAddNegated(y, rootHalf, a._imaginary));
        a = new(TVector.MultiplyAdd(x, rootHalf, a._real), TVector.MultiplyAdd(y, rootHalf, a._imaginary));
    }

    /// <summary>(a, b) becomes (a + wb, a − wb), with w = e^(3iπ/4).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CrossThreeEighths(ref LaneComplex<TVector> a, ref LaneComplex<TVector> b, TVector rootHalf)
    {
        TVector x = b._real + b._imaginary, y = b._real - b._imaginary;
        b = new(TVector.MultiplyAdd(x, rootHalf, a._real), TVector.MultiplyAddNegated(y, rootHalf, a._imaginary));
        a = new(TVector.MultiplyAddNegated(x, rootHalf, a._real), TVector.MultiplyAdd(y, rootHalf, a._imaginary));
    }
}
