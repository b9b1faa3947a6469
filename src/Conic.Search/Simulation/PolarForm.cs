using System.Numerics;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>Builds spectra from magnitudes and phases.</summary>
internal static class PolarForm
{
    /// <summary>result = magnitude · e^(i·phase), for each of the phases.</summary>
    /// <remarks>
    /// The sines of <c>TensorPrimitives</c> differ in the last bit with a span's address. These do not, so a seed
    /// always gives the same samples.
    /// </remarks>
    public static void ToComplex(
        ReadOnlySpan<double> magnitudes, ReadOnlySpan<double> phases, Span<Complex<double>> result)
    {
        int k = 0;
        while (k <= phases.Length - Vector<double>.Count)
        {
            (Vector<double> sines, Vector<double> cosines) = Vector.SinCos(new Vector<double>(phases[k..]));
            for (int lane = 0; lane < Vector<double>.Count; lane++, k++)
                result[k] = new(magnitudes[k] * cosines[lane], magnitudes[k] * sines[lane]);
        }

        for (; k < phases.Length; k++)
            result[k] = Complex<double>.FromPolar(magnitudes[k], phases[k]);
    }
}
