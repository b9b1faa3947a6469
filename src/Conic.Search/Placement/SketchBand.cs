using System.Numerics;
using System.Runtime.CompilerServices;

namespace Conic.Search;

/// <summary>A band cut into a few cells, on which similar waveforms are matched quickly.</summary>
/// <remarks>
/// Each waveform turns thousands of times, but the ratio of two that match well hardly turns at all. One sample of
/// it stands for a cell, and the noise is integrated over the cell finely, lines and all.
/// </remarks>
internal sealed class SketchBand
{
    private const int Cells = 64, StepsPerCell = 256, NewtonSteps = 3;

    /// <summary>The variance of the phase difference, in rad², past which two waveforms are plainly unlike.</summary>
    private const float Unlike = 1.5f;

    private readonly double _low, _logStep, _early, _late;
    private readonly FrequencyGrid _centres;
    private readonly float[] _offsets, _amplitudes = new float[Cells];

    public SketchBand(NoiseCurve noise, double low, double high)
    {
        noise.RequireBand(low, high);
        (_low, _logStep) = (low, Math.Log(high / low) / Cells);
        double[] powers = new double[Cells], centres = new double[Cells];
        for (int step = 0; step < Cells * StepsPerCell; step++)
        {
            double f = low * Math.Exp(_logStep * (step + 0.5) / StepsPerCell);
            double power = Math.Pow(f, -4.0 / 3) / noise.Psd(f); // f^(−7/3) df / S, with df ∝ f
            powers[step / StepsPerCell] += power;
            centres[step / StepsPerCell] += power * f;
        }

        double total = powers.Sum(), below = 0;
        for (int k = 0; k < Cells; below += powers[k++] / total)
        {
            centres[k] /= powers[k];
            _amplitudes[k] = (float)Math.Sqrt(powers[k] / total);
            _early = below <= 0.15 ? centres[k] : _early;
            _late = below <= 0.7 ? centres[k] : _late;
        }

        _late = Math.Max(_late, 1.5 * _early);
        _centres = new FrequencyGrid(centres);
        _offsets = Array.ConvertAll(centres, f => (float)(f - _early));
    }

    /// <summary>The hertz over which <see cref="Sketch.ChirpTime"/> is taken.</summary>
    public double SensitiveWidth => _late - _early;

    public Sketch Sketch(in Template template)
    {
        var waveform = Waveform.Of(template, Approximant.Auto);
        var (phases, amplitudes) = (new double[Cells], new float[Cells]);
        waveform.Phase(_centres, phases);
        waveform.FillGains(_centres, amplitudes);

        float reach = (float)(Math.Log(waveform.EndFrequency / _low) / _logStep), power = 0;
        for (int k = 0; k < Cells; k++)
        {
            amplitudes[k] *= _amplitudes[k];
            power += amplitudes[k] * amplitudes[k] * Math.Clamp(reach - k, 0, 1);
        }

        float scale = 1 / MathF.Sqrt(power);
        foreach (ref float amplitude in amplitudes.AsSpan())
            amplitude *= scale;

        double TimeFrom(double f) => waveform.TimeToMerger(Math.Min(f, waveform.PeakFrequency));
        return new Sketch(template, phases, amplitudes, reach, TimeFrom(_early) - TimeFrom(_late));
    }

    /// <summary>The overlap at the best time and phase, or 0 for waveforms that are plainly unlike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Match(Sketch a, Sketch b)
    {
        Span<float> weights = stackalloc float[Cells], turns = stackalloc float[Cells];
        Vector<float> reach = new Vector<float>(Math.Min(a.Reach, b.Reach)) - Vector<float>.Indices;
        Vector<float> sum = default, sumF = default, sumFF = default, sumP = default, sumFP = default;
        var common = new Vector<double>(a.Phases[Cells / 4] - b.Phases[Cells / 4]);
        for (int k = 0; k < Cells; k += Vector<float>.Count)
        {
            Vector<double> Difference(int at) => new Vector<double>(a.Phases, at) - new Vector<double>(b.Phases, at);
            Vector<float> p = Vector.Narrow(Difference(k) - common, Difference(k + Vector<double>.Count) - common);
            Vector<float> f = new(_offsets, k), w = new(a.Amplitudes, k);
            w *= new Vector<float>(b.Amplitudes, k);
            w *= Vector.ClampNative(reach - new Vector<float>(k), Vector<float>.Zero, Vector<float>.One);
            (sum, sumF, sumFF) = (sum + w, sumF + w * f, sumFF + w * f * f);
            (sumP, sumFP) = (sumP + w * p, sumFP + w * f * p);
            w.CopyTo(weights[k..]);
            p.CopyTo(turns[k..]);
        }

        // The straight line through the phase difference is a shift in phase and time, and nearly the best one.
        float total = Vector.Sum(sum), meanF = Vector.Sum(sumF) / total, meanP = Vector.Sum(sumP) / total;
        float slope = (Vector.Sum(sumFP) / total - meanF * meanP) / (Vector.Sum(sumFF) / total - meanF * meanF);
        Vector<float> scatter = default, intercept = new(meanP - slope * meanF);
        for (int k = 0; k < Cells; k += Vector<float>.Count)
        {
            Vector<float> rest = new Vector<float>(turns[k..]) - intercept - new Vector<float>(_offsets, k) * slope;
            scatter += new Vector<float>(weights[k..]) * rest * rest;
            rest.CopyTo(turns[k..]);
        }

        return Vector.Sum(scatter) < Unlike * total ? Climb(weights, turns) : 0;
    }

    /// <summary>The peak of |z(s)|, z = Σ w·e^(i(turn − s·f)), by Newton's method from s = 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Climb(ReadOnlySpan<float> weights, ReadOnlySpan<float> turns)
    {
        float best = 0, shift = 0;
        for (int step = 0; step < NewtonSteps; step++)
        {
            Vector<float> re0 = default, im0 = default, re1 = default, im1 = default, re2 = default, im2 = default;
            for (int k = 0; k < Cells; k += Vector<float>.Count)
            {
                Vector<float> f = new(_offsets, k), w = new(weights[k..]);
                (Vector<float> sin, Vector<float> cos) = Vector.SinCos(new Vector<float>(turns[k..]) - f * shift);
                (Vector<float> re, Vector<float> im) = (w * cos, w * sin);
                (re0, re1, re2) = (re0 + re, re1 + re * f, re2 + re * f * f);
                (im0, im1, im2) = (im0 + im, im1 + im * f, im2 + im * f * f);
            }

            // Half the first derivative of |z|², and minus half the second.
            float x0 = Vector.Sum(re0), y0 = Vector.Sum(im0), x1 = Vector.Sum(re1), y1 = Vector.Sum(im1);
            float rise = x0 * y1 - y0 * x1, bend = x0 * Vector.Sum(re2) + y0 * Vector.Sum(im2) - x1 * x1 - y1 * y1;
            best = Math.Max(best, x0 * x0 + y0 * y0);
            if (!(rise * rise > 1e-4f * bend && bend > 0))
                break;
            shift += rise / bend;
        }

        return Math.Min(1, MathF.Sqrt(best));
    }
}
