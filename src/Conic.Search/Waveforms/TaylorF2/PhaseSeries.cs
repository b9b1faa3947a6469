using System.Runtime.CompilerServices;

namespace Conic.Search;

/// <summary>
/// The post-Newtonian series of an inspiral's phase, ψ + π/4 = x⁻⁵ Σₖ (Aₖ + Bₖ ln x) xᵏ with x = (f / Hz)^(1/3).
/// </summary>
/// <remarks>
/// The literature expands in the orbital speed v = (πMf)^(1/3). The mass is folded into the coefficients here, so
/// that all templates share one table of powers.
/// </remarks>
internal readonly struct PhaseSeries
{
    /// <summary>GM☉/c³, in seconds.</summary>
    public const double SolarMassSeconds = 4.925490947641267e-6;

    private const double Pi = Math.PI;
    private const double EulerGamma = 0.5772156649015329;

    public readonly double A0, A2, A3, A4, A5, A6, A7, B5, B6;

    /// <summary>The series to 3.5PN order, with the spin-induced quadrupoles of black holes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PhaseSeries(in Template template, bool spinSquaredAt3PN = true)
    {
        double eta = template.SymmetricMassRatio;
        double spins = template.Spin1z * template.Spin2z;
        var one = new Body(template.Mass1 / template.TotalMass, template.Spin1z);
        var two = new Body(template.Mass2 / template.TotalMass, template.Spin2z);

        const double log6 = -6848.0 / 21;
        double order2 = 3715.0 / 756 + 55.0 / 9 * eta;
        double order3 = -16 * Pi + one.Order3 + two.Order3;
        double order4 = 15293365.0 / 508032 + eta * (27145.0 / 504 + 3085.0 / 72 * eta)
            - 395.0 / 4 * eta * spins + one.Order4 + two.Order4;
        double order5 = Pi * (38645.0 / 756 - 65.0 / 9 * eta) + one.Order5 + two.Order5;
        double order6 = 11583231236531.0 / 4694215680 - 640.0 / 3 * Pi * Pi + log6 * (EulerGamma + Math.Log(4))
            + eta * (2255.0 / 12 * Pi * Pi - 15737765635.0 / 3048192 + eta * (76055.0 / 1728 - 127825.0 / 1296 * eta))
            + one.Order6 + two.Order6;
        if (spinSquaredAt3PN)
            order6 += (32675.0 / 112 + 5575.0 / 18 * eta) * eta * spins + one.SquaredOrder6 + two.SquaredOrder6;
        double order7 = Pi * (77096675.0 / 254016 + eta * (378515.0 / 1512 - 74045.0 / 756 * eta))
            + one.Order7 + two.Order7;

        double speed = Math.Cbrt(Pi * SolarMassSeconds * template.TotalMass); // v at 1 Hz
        double logSpeed = Math.Log(speed), squared = speed * speed, leading = 3 / (128 * eta);
        A0 = leading / (squared * squared * speed);
        A2 = leading * order2 / (squared * speed);
        A3 = leading * order3 / squared;
        A4 = leading * order4 / speed;
        A5 = leading * order5 * (1 + 3 * logSpeed);
        B5 = leading * order5 * 3;
        A6 = leading * (order6 + log6 * logSpeed) * speed;
        B6 = leading * log6 * speed;
        A7 = leading * order7 * squared;
    }

    /// <summary>What one body's spin adds at each power of v. <paramref name="Share"/> is its mass over M.</summary>
    private readonly record struct Body(double Share, double Spin)
    {
        public double Order3 => Linear * (25 + 38.0 / 3 * Share);

        public double Order4 => Linear * Linear * (-405.0 / 8);

        public double Order5 => -Linear * (13915.0 / 84 - 10.0 / 3 * Eta + Share * (12760.0 / 81 + 170.0 / 9 * Eta));

        public double Order6 => Linear * Pi * (1490.0 / 3 + 260 * Share);

        public double SquaredOrder6 => Linear * Linear * (-34545.0 / 672 + Share * (1595.0 / 4 - 3065.0 / 36 * Share));

        public double Order7 => Linear * (-170978035.0 / 48384 + Eta * (2876425.0 / 672 + 4735.0 / 144 * Eta)
            + Share * (-7189233785.0 / 1524096 + Eta * (458555.0 / 3024 - 5345.0 / 72 * Eta)));

        private double Linear => Share * Spin;

        private double Eta => Share * (1 - Share);
    }
}
