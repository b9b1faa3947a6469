using System.Numerics;
using System.Runtime.CompilerServices;
using static Conic.Search.FrequencyLanes;

namespace Conic.Search;

/// <summary>IMRPhenomD's phase ψ: three pieces that meet with equal values and slopes.</summary>
/// <remarks>Equations are those of arXiv:1508.07253. The mass is folded in, so frequencies are in hertz.</remarks>
internal readonly struct PhenomDPhase
{
    private readonly PhaseSeries _series;
    private readonly double _sigma2, _sigma3, _sigma4, _beta2, _beta3, _alpha2, _alpha3, _alpha4;
    private readonly double _ringing, _inverseDamping, _inspiralEnd, _ringdownStart;
    private readonly double _inspiralRate, _middleRate, _middleOffset, _ringdownRate, _ringdownOffset;

    /// <param name="template">The binary.</param>
    /// <param name="fits">Its coefficients.</param>
    /// <param name="remnant">What it leaves.</param>
    /// <param name="merger">The frequency that is passed at time zero. It lies in the last piece.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PhenomDPhase(in Template template, in PhenomDFits fits, in Remnant remnant, double merger)
    {
        double mass = template.TotalMass * PhaseSeries.SolarMassSeconds, root = Math.Cbrt(mass);
        double scale = 1 / template.SymmetricMassRatio;
        _series = new PhaseSeries(template, spinSquaredAt3PN: false); // The model was fitted without that term.
        _sigma2 = scale * fits.Sigma2 * 3 / 4 * mass * root;
        _sigma3 = scale * fits.Sigma3 * 3 / 5 * mass * root * root;
        _sigma4 = scale * fits.Sigma4 / 2 * mass * mass;
        _beta2 = scale * fits.Beta2 * 3;
        _beta3 = -scale * fits.Beta3 / (3 * mass * mass * mass);
        _alpha2 = -scale * fits.Alpha2 / mass;
        _alpha3 = scale * fits.Alpha3 * 4 / 3 * Math.Sqrt(mass * Math.Sqrt(mass));
        _alpha4 = scale * fits.Alpha4;
        _ringing = fits.Alpha5 * remnant.Ringing / mass;
        _inverseDamping = mass / remnant.Damping;
        _inspiralEnd = 0.018 / mass;
        _ringdownStart = remnant.Ringing / (2 * mass);

        // Each rate and offset is still zero while it is worked out. Time is fixed from the merger backwards, and
        // phase from the inspiral forwards, so that the early phase is TaylorF2's.
        _ringdownRate = -RingdownSlope(merger);
        _middleRate = RingdownSlope(_ringdownStart) - MiddleSlope(_ringdownStart);
        _inspiralRate = MiddleSlope(_inspiralEnd) - InspiralSlope(_inspiralEnd);
        FrequencyLanes first = Of(_inspiralEnd), second = Of(_ringdownStart);
        _middleOffset = (Inspiral(first) - Middle(first))[0];
        _ringdownOffset = (Middle(second) - Ringdown(second, new(Turn(_ringdownStart))))[0];
    }

    /// <summary>ψ′(f), in radians per hertz.</summary>
    public double Slope(double f) =>
        f < _inspiralEnd ? InspiralSlope(f) : f < _ringdownStart ? MiddleSlope(f) : RingdownSlope(f);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> At(in FrequencyLanes f)
    {
        if (f.Highest < _inspiralEnd)
            return Inspiral(f);

        Vector<double> late = Middle(f);
        if (f.Highest >= _ringdownStart)
            late = f.Join(late, _ringdownStart, Ringdown(f, Turns(f.Hertz)));
        return f.Lowest < _inspiralEnd ? f.Join(Inspiral(f), _inspiralEnd, late) : late;
    }

    /// <summary>Equation 28: TaylorF2 and four more orders.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Inspiral(in FrequencyLanes f)
    {
        Vector<double> x = f.Root;
        Vector<double> fitted = Horner(x, Horner(x, Horner(x, new(_sigma4), _sigma3), _sigma2), _inspiralRate);
        Vector<double> late = Horner(x, Horner(x, fitted, _series.A7), _series.A6) + f.LogRoot * _series.B6;
        Vector<double> early = Horner(x * x, Horner(x, Horner(x, new(_series.A4), _series.A3), _series.A2), _series.A0);
        return f.InverseFifthPower * early + (Horner(x, late, _series.A5 - Math.PI / 4) + f.LogRoot * _series.B5);
    }

    /// <summary>Equation 16.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Middle(in FrequencyLanes f)
    {
        Vector<double> inverse = f.Inverse;
        return Horner(f.Hertz, new(_middleRate), _middleOffset) + f.LogRoot * _beta2
            + inverse * inverse * inverse * _beta3;
    }

    /// <summary>Equation 14.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Ringdown(in FrequencyLanes f, Vector<double> turns) =>
        Horner(f.Hertz, new(_ringdownRate), _ringdownOffset) + f.Inverse * _alpha2
        + Vector.SquareRoot(f.Hertz * Vector.SquareRoot(f.Hertz)) * _alpha3 + turns * _alpha4;

    /// <summary>The angle through which the resonance has turned the phase.</summary>
    private double Turn(double f) => Math.Atan((f - _ringing) * _inverseDamping);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<double> Turns(Vector<double> f)
    {
        Span<double> turns = stackalloc double[Vector<double>.Count];
        for (int lane = 0; lane < turns.Length; lane++)
            turns[lane] = Turn(f[lane]);
        return new(turns);
    }

    private double InspiralSlope(double f)
    {
        double x = Math.Cbrt(f);
        return _inspiralRate + x * (4.0 / 3 * _sigma2 + x * (5.0 / 3 * _sigma3 + x * 2 * _sigma4))
            - Math.Tau * TaylorF2.TimeToMerger(_series, f);
    }

    private double MiddleSlope(double f) => _middleRate + (_beta2 / 3 - 3 * _beta3 / (f * f * f)) / f;

    private double RingdownSlope(double f)
    {
        double detuning = (f - _ringing) * _inverseDamping;
        return _ringdownRate - _alpha2 / (f * f) + 0.75 * _alpha3 / Math.Sqrt(Math.Sqrt(f))
            + _alpha4 * _inverseDamping / (1 + detuning * detuning);
    }
}
