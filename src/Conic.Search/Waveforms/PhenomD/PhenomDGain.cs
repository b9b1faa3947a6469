using System.Numerics;
using System.Runtime.CompilerServices;
using static Conic.Search.FrequencyLanes;

namespace Conic.Search;

/// <summary>IMRPhenomD's amplitude over the leading f^(−7/6): three pieces with equal values and slopes.</summary>
/// <remarks>Equation numbers are those of arXiv:1508.07253. Its frequencies are Mf, written w here.</remarks>
internal readonly struct PhenomDGain
{
    private const double Pi = Math.PI;
    private const double InspiralEnd = 0.014;

    /// <summary>Keeps ratios of gains finite, where the ringdown has died or the fits are out of range.</summary>
    private const double Floor = 1e-6;

    private static readonly double CubeRootOfPi = Math.Cbrt(Pi), CubeRootOfEnd = Math.Cbrt(InspiralEnd);

    private readonly double _mass, _cubeRootOfMass, _inspiralEndHertz, _peakHertz, _inverseSpan;
    private readonly double _a2, _a3, _a4, _a5, _a6, _rho1, _rho2, _rho3;
    private readonly double _delta0, _delta1, _delta2, _delta3, _delta4;
    private readonly double _ringing, _inverseWidth, _height, _decay;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PhenomDGain(in Template template, in PhenomDFits fits, in Remnant remnant)
    {
        _mass = template.TotalMass * PhaseSeries.SolarMassSeconds;
        _cubeRootOfMass = Math.Cbrt(_mass);
        (_a2, _a3, _a4, _a5, _a6) = PostNewtonian(template);
        (_rho1, _rho2, _rho3) = (fits.Rho1, fits.Rho2, fits.Rho3);

        double width = fits.Gamma3 * remnant.Damping;
        (_ringing, _inverseWidth, _height, _decay) = (remnant.Ringing, 1 / width, fits.Gamma1 / width, fits.Gamma2);

        // Equation 20. A decay above 1 leaves no peak, and the flattest point stands in for it.
        double detuning = (Math.Sqrt(Math.Max(0, 1 - _decay * _decay)) - 1) / _decay;
        double peak = _ringing + width * detuning, span = peak - InspiralEnd;
        (_inspiralEndHertz, _peakHertz, _inverseSpan) = (InspiralEnd / _mass, peak / _mass, 1 / span);

        // Equation 21's quartic over the span from 0 to 1: Hermite's cubic, and a bump that leaves the ends alone.
        double start = Inspiral(new(CubeRootOfEnd))[0], end = Ringdown(new(peak))[0];
        double startSlope = span * InspiralSlope(CubeRootOfEnd);
        double endSlope = -span * end / width * (_decay + 2 * detuning / (1 + detuning * detuning));
        double bump = 16 * (fits.MidwayGain - (start + end) / 2 - (startSlope - endSlope) / 8);
        (_delta0, _delta1, _delta4) = (start, startSlope, bump);
        _delta2 = 3 * (end - start) - 2 * startSlope - endSlope + bump;
        _delta3 = 2 * (start - end) + startSlope + endSlope - 2 * bump;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> At(in FrequencyLanes f)
    {
        Vector<double> w = f.Hertz * _mass, gain = Middle(w);
        if (f.Lowest < _inspiralEndHertz)
            gain = f.Join(Inspiral(f.Root * _cubeRootOfMass), _inspiralEndHertz, gain);
        if (f.Highest >= _peakHertz)
            gain = f.Join(gain, _peakHertz, Ringdown(w));
        return Vector.MaxNative(gain, new(Floor));
    }

    /// <summary>Appendix B's 𝒜₂ to 𝒜₆, as coefficients of the powers of w^(1/3).</summary>
    private static (double, double, double, double, double) PostNewtonian(in Template template)
    {
        double eta = template.SymmetricMassRatio;
        double even = (template.Spin1z + template.Spin2z) / 2, odd = (template.Spin1z - template.Spin2z) / 2;
        double skew = odd * (template.Mass1 - template.Mass2) / template.TotalMass; // δ·χₐ

        double order2 = -323.0 / 224 + 451.0 / 168 * eta;
        double order3 = 27.0 / 8 * skew + (27.0 / 8 - 11.0 / 6 * eta) * even;
        double order4 = -27312085.0 / 8128512 + eta * (-1975055.0 / 338688 + 105271.0 / 24192 * eta)
            + (8 * eta - 81.0 / 32) * odd * odd - 81.0 / 16 * skew * even + (17.0 / 8 * eta - 81.0 / 32) * even * even;
        double order5 = 85 * Pi / 64 * (4 * eta - 1) + (285197.0 / 16128 - 1579.0 / 4032 * eta) * skew
            + (285197.0 / 16128 - eta * (15317.0 / 672 + 2227.0 / 1008 * eta)) * even;
        double order6 = -177520268561.0 / 8583708672 + eta * (545384828789.0 / 5007163392 - 205 * Pi * Pi / 48
                + eta * (-3248849057.0 / 178827264 + 34473079.0 / 6386688 * eta))
            + (1614569.0 / 64512 + eta * (-1873643.0 / 16128 + 2167.0 / 42 * eta)) * odd * odd
            + (1614569.0 / 64512 + eta * (-61391.0 / 1344 + 57451.0 / 4032 * eta)) * even * even
            + Pi * (31.0 / 12 - 7.0 / 3 * eta) * even
            + (31 * Pi / 12 + (1614569.0 / 32256 - 165961.0 / 2688 * eta) * even) * skew;

        double root = CubeRootOfPi;
        return (order2 * root * root, order3 * Pi, order4 * Pi * root, order5 * Pi * root * root, order6 * Pi * Pi);
    }

    /// <summary>Equations 29 and 30, in x = w^(1/3).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Inspiral(Vector<double> x)
    {
        Vector<double> late = Horner(x, Horner(x, Horner(x, new(_rho3), _rho2), _rho1), _a6);
        return Horner(x * x, Horner(x, Horner(x, Horner(x, Horner(x, late, _a5), _a4), _a3), _a2), 1);
    }

    /// <summary>The derivative by w.</summary>
    private double InspiralSlope(double x)
    {
        double late = 6 * _a6 + x * (7 * _rho1 + x * (8 * _rho2 + x * 9 * _rho3));
        return (2 * _a2 + x * (3 * _a3 + x * (4 * _a4 + x * (5 * _a5 + x * late)))) / (3 * x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Middle(Vector<double> w)
    {
        Vector<double> u = (w - new Vector<double>(InspiralEnd)) * _inverseSpan;
        return Horner(u, Horner(u, Horner(u, Horner(u, new(_delta4), _delta3), _delta2), _delta1), _delta0);
    }

    /// <summary>Equation 19: a Lorentzian under an exponential.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<double> Ringdown(Vector<double> w)
    {
        // Vector.Exp changes its method for all lanes if one is out of range, and the floor is reached long before.
        Vector<double> detuning = (w - new Vector<double>(_ringing)) * _inverseWidth;
        Vector<double> exponent = Vector.ClampNative(detuning * -_decay, new Vector<double>(-100), new(100));
        return Vector.Exp(exponent) * _height / Horner(detuning, detuning, 1);
    }
}
