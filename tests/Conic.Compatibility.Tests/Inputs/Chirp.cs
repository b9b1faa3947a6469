namespace Conic.Compatibility.Tests;

/// <summary>The inspiral of two bodies without spin at 3.5PN order, as a plain sum of cosines of unit norm.</summary>
internal sealed class Chirp
{
    public const int Rate = 1024, Seconds = 4, Length = Rate * Seconds;

    /// <summary>Seconds from the first sample to the merger.</summary>
    public const double Merger = 3.5;

    private const double SolarMass = 4.925490947641267e-6, EulerGamma = 0.5772156649015329, Pi = Math.PI;

    /// <summary>Where the search's band starts, in hertz.</summary>
    private const double Low = 30;

    /// <summary>The amplitude rises over so many hertz below the band.</summary>
    public Chirp(double mass1, double mass2, double rise)
    {
        double mass = (mass1 + mass2) * SolarMass, eta = mass1 * mass2 / Math.Pow(mass1 + mass2, 2);
        double[] cosine = new double[Length], sine = new double[Length];
        for (double f = Low - rise; f < 1 / (Math.Pow(6, 1.5) * Pi * mass); f += 1.0 / Seconds)
        {
            double amplitude = Math.Pow(f, -7.0 / 6) * (f < Low ? 1 - ((Low - f) / rise) : 1);
            double phase = Phase(Math.Cbrt(Pi * mass * f), eta);
            for (int i = 0; i < Length; i++)
            {
                (double sin, double cos) = Math.SinCos((Math.Tau * f * (((double)i / Rate) - Merger)) - phase);
                cosine[i] += amplitude * cos;
                sine[i] += amplitude * sin;
            }
        }

        (Samples, Quadrature) = (Vectors.Unit(cosine), Vectors.Unit(sine));
    }

    public double[] Samples { get; }

    public double[] Quadrature { get; }

    private static double Phase(double v, double eta)
    {
        double[] terms =
        [
            1, 0, (3715.0 / 756) + (55 * eta / 9), -16 * Pi,
            (15293365.0 / 508032) + (27145 * eta / 504) + (3085 * eta * eta / 72),
            Pi * ((38645.0 / 756) - (65 * eta / 9)) * (1 + (3 * Math.Log(v))),
            (11583231236531.0 / 4694215680) - (640 * Pi * Pi / 3) - (6848 * (EulerGamma + Math.Log(4 * v)) / 21)
                + (((2255 * Pi * Pi / 12) - (15737765635.0 / 3048192)) * eta)
                + (76055 * eta * eta / 1728) - (127825 * eta * eta * eta / 1296),
            Pi * ((77096675.0 / 254016) + (378515 * eta / 1512) - (74045 * eta * eta / 756)),
        ];
        return 3 / (128 * eta) * terms.Select((term, power) => term * Math.Pow(v, power - 5)).Sum();
    }
}
