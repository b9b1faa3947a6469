using Conic.Search;

namespace Conic.Native;

internal static partial class Exports
{
    public static NoiseCurve NoiseCurveFromPsd(Pointer<double> frequencies, Pointer<double> values, Integer count) =>
        NoiseCurve.FromPsd(frequencies.Span(count.Within(0)), values.Span(count.Within(0)));

    public static NoiseCurve NoiseCurveFromAsd(Pointer<double> frequencies, Pointer<double> values, Integer count) =>
        NoiseCurve.FromAsd(frequencies.Span(count.Within(0)), values.Span(count.Within(0)));

    public static NoiseCurve NoiseCurveEstimate(Pointer<double> strain, Integer count, Integer sampleRate)
    {
        strain.RequireRows(count.AtLeast(0), length: 1, stride: 1);
        using var source = new BorrowedStrain(strain, count.AtLeast(0), sampleRate.Within(1));
        return NoiseCurve.Estimate(source);
    }

    public static void NoiseCurveBand(Handle<NoiseCurve> noise, Pointer<double> lowest, Pointer<double> highest) =>
        (lowest.Value, highest.Value) = (noise.Target.MinFrequency, noise.Target.MaxFrequency);

    public static void NoiseCurvePsd(
        Handle<NoiseCurve> noise, Pointer<double> frequencies, Integer count, Pointer<double> values)
    {
        NoiseCurve curve = noise.Target;
        Span<double> points = frequencies.Span(count.Within(0)), densities = values.Span(points.Length);
        for (int i = 0; i < points.Length; i++)
        {
            densities[i] = double.IsNaN(points[i])
                ? throw new ArgumentException($"Frequency {i} is NaN.")
                : curve.Psd(points[i]);
        }
    }
}
