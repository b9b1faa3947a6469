using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>A complex float or double, laid out as C, FFTW and numpy lay it out.</summary>
internal readonly record struct Complex<T>(T Real, T Imaginary)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public Complex<T> Conjugate => new(Real, -Imaginary);

    public T SquaredMagnitude => Real * Real + Imaginary * Imaginary;

    public T Magnitude => T.Hypot(Real, Imaginary);

    public T Phase => T.Atan2(Imaginary, Real);

    public static Complex<T> FromPolar(T magnitude, T phase)
    {
        var (sin, cos) = T.SinCos(phase);
        return new(magnitude * cos, magnitude * sin);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex<T> operator +(Complex<T> a, Complex<T> b) => new(a.Real + b.Real, a.Imaginary + b.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex<T> operator -(Complex<T> a, Complex<T> b) => new(a.Real - b.Real, a.Imaginary - b.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex<T> operator -(Complex<T> a) => new(-a.Real, -a.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex<T> operator *(Complex<T> a, Complex<T> b) =>
        new(a.Real * b.Real - a.Imaginary * b.Imaginary, a.Real * b.Imaginary + a.Imaginary * b.Real);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex<T> operator *(Complex<T> a, T scale) => new(a.Real * scale, a.Imaginary * scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex<T> operator *(T scale, Complex<T> a) => a * scale;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex<T> operator /(Complex<T> a, T divisor) => new(a.Real / divisor, a.Imaginary / divisor);

    /// <summary>The same number in another precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex<TOther> To<TOther>()
        where TOther : unmanaged, IFloatingPointIeee754<TOther> =>
        new(TOther.CreateTruncating(Real), TOther.CreateTruncating(Imaginary));

    public override string ToString() => $"({Real}, {Imaginary})";
}
