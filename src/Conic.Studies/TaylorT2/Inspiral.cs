using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Studies.TaylorT2;

/// <summary>The post-Newtonian inspiral of the paper's Appendix B, which others call TaylorT3.</summary>
internal sealed class Inspiral
{
    /// <summary>The time to coalescence at which τ(0) is taken, in seconds.</summary>
    public const double Year = 31_557_600;

    private const double MillionSunsInSeconds = 4.92549094764;
    private const double EulerGamma = 0.5772156649015329;
    private const double EntryFrequency = 1e-4;
    private const double Pi = Math.PI;
    private const double A3 = -0.75 * Pi;

    private readonly double _eta, _tauPerSecond, _logTauPerSecond, _logTauAtStart, _logEntryRate;
    private readonly double _a2, _a4, _a5, _a6, _a7, _amplitude2, _amplitude4;

    /// <param name="chirpMass">𝓜, in millions of solar masses.</param>
    /// <param name="eta">The symmetric mass ratio, η.</param>
    public Inspiral(double chirpMass, double eta)
    {
        double totalMass = MillionSunsInSeconds * chirpMass * Math.Pow(eta, -0.6);
        _eta = eta;
        _tauPerSecond = eta / (5 * totalMass);
        _logTauPerSecond = Math.Log(_tauPerSecond);
        _logTauAtStart = Math.Log(_tauPerSecond * Year);
        _logEntryRate = Math.Log(Pi * EntryFrequency * totalMass);

        _a2 = 3715.0 / 8064 + 55.0 / 96 * eta;
        _a4 = 9275495.0 / 14450688 + (284875.0 / 258048 + 1855.0 / 2048 * eta) * eta;
        _a5 = (-38645.0 / 172032 + 65.0 / 2048 * eta) * Pi;
        _a6 = 831032450749357.0 / 57682522275840 - 53.0 / 40 * Pi * Pi - 107.0 / 56 * EulerGamma
            - 107.0 / 448 * Math.Log(256) + (-126510089885.0 / 4161798144 + 2255.0 / 2048 * Pi * Pi) * eta
            + (154565.0 / 1835008 - 1179625.0 / 1769472 * eta) * eta * eta;
        _a7 = (188516689.0 / 173408256 + (488825.0 / 516096 - 141769.0 / 516096 * eta) * eta) * Pi;
        _amplitude2 = (eta - 13) / 3;
        _amplitude4 = (-837 + (15 * eta - 635) * eta) / 180;
    }

    /// <summary>The state at several times s before coalescence, given ln s and s^(1/8) for s in seconds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector<double> Phi, Vector<double> X, Vector<double> Amplitude, Vector<double> Psi) At(
        Vector<double> logTime, Vector<double> eighthRootOfTime)
    {
        Vector<double> logTau = logTime + All(_logTauPerSecond);
        Vector<double> root = eighthRootOfTime * Math.Sqrt(Math.Sqrt(Math.Sqrt(_tauPerSecond)));
        Vector<double> u = Vector<double>.One / root, a6 = All(_a6) + 107.0 / 448 * logTau;

        Vector<double> phi = -1 / _eta * (root * (All(_a4) + root * (All(A3) + root * (All(_a2) + root * root)))
            + _a5 * (logTau - All(_logTauAtStart)) + u * (a6 + _a7 * u));

        // x^(3/2), the exact derivative of φ.
        Vector<double> tail = All(1.6 * _a5) + u * (All(107.0 / 280) - 0.2 * a6 - 0.4 * _a7 * u);
        Vector<double> rate = 0.125 * u * u * u
            * (All(1) + u * u * (All(0.6 * _a2) + u * (All(0.4 * A3) + u * (All(0.2 * _a4) + u * tail))));
        Vector<double> logRate = Vector.Log(rate), x = Vector.Exp(2.0 / 3 * logRate);

        Vector<double> amplitude = x * (All(2) + 4 * Pi * rate + x * (All(_amplitude2) + _amplitude4 * x));
        return (phi, x, amplitude, phi - rate * (All(2) - _eta * x) * (logRate - All(_logEntryRate)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> All(double value) => new(value);
}
