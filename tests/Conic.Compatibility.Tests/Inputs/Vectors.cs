namespace Conic.Compatibility.Tests;

/// <summary>Plain loops in double precision, against which the stored files are checked.</summary>
internal static class Vectors
{
    public static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    public static double Norm(double[] a) => Math.Sqrt(Dot(a, a));

    public static double[] Unit(double[] a) => Scaled(a, 1 / Norm(a));

    public static double[] Scaled(double[] a, double factor) => Array.ConvertAll(a, x => factor * x);

    public static double[] Sum(double[] a, double[] b) => [.. a.Zip(b, (x, y) => x + y)];

    public static float[] Rounded(IEnumerable<double> a) => [.. a.Select(x => (float)x)];
}
