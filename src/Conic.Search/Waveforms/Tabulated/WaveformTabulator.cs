using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>Turns sampled waveforms of one length into smooth tables, and checks that these reproduce them.</summary>
internal sealed class WaveformTabulator : IDisposable
{
    public const int FewestSamples = 16, MostSamples = 1 << 23, LowestRate = 256, HighestRate = 1 << 16;
    public const double LeastMatch = 0.99;

    private const double LowestFrequency = 8, HighestFrequency = 1024;
    private const int NodesPerOctave = 48, Refinements = 3;

    /// <summary>Below this gain the spectrum is mostly leakage from the row's ends, with their phase.</summary>
    private const double FaintestGain = 0.1;

    private readonly MergerSpectrum _spectrum;
    private readonly FrequencyGrid _grid;
    private readonly int _firstBin;

    // At each of the grid's frequencies: f^(−7/3) / S within the search's band, and |g| and −ψ as sampled.
    private readonly double[] _weights, _gains, _angles;
    private readonly double[] _tablePhases;
    private readonly float[] _tableGains;

    /// <summary>Matches are measured under <paramref name="noise"/>, from <paramref name="low"/> hertz.</summary>
    public WaveformTabulator(int length, int sampleRate, NoiseCurve noise, double low)
    {
        Limits.Require("number of samples in a waveform", length, FewestSamples, MostSamples);
        Limits.Require("sample rate of the waveforms", sampleRate, LowestRate, HighestRate);
        _spectrum = new MergerSpectrum(length, sampleRate);
        double spacing = _spectrum.Spacing;
        _firstBin = (int)(LowestFrequency / spacing);
        int count = (int)(Math.Min(HighestFrequency, sampleRate / 2.0) / spacing) - _firstBin;
        _grid = FrequencyGrid.Uniform(_firstBin * spacing, spacing, count);
        (_gains, _angles) = (new double[count], new double[count]);
        (_tablePhases, _tableGains) = (new double[count], new float[count]);
        _weights = Array.ConvertAll(_grid.Frequencies.ToArray(), f => f < low ? 0
            : Math.Pow(f, -7.0 / 3) / noise.Psd(Math.Clamp(f, noise.MinFrequency, noise.MaxFrequency)));
    }

    /// <exception cref="ArgumentException">The samples are no waveform that tables can stand for.</exception>
    public TabulatedWaveform Tabulate(ReadOnlySpan<double> samples, int id)
    {
        double largest = Math.Abs(TensorPrimitives.MaxMagnitude(samples));
        if (largest is not (> 0 and < double.PositiveInfinity))
            throw Refusal(id, largest == 0 ? "is zero throughout" : "has samples that are not finite");

        _spectrum.Transform(samples, largest);
        if (FindBand() is not var (first, last))
            throw Refusal(id, "has no band of power within the search's; check its sample rate");

        TabulatedWaveform tables = Fit(first, last);
        double match = Match(tables, last);
        return match >= LeastMatch ? tables : throw Refusal(id,
            $"has no smooth amplitude and phase: tables of them match it to {Math.Floor(1e3 * match) / 1e3}, and "
            + $"{LeastMatch} is needed. Give one chirp that starts gently or below the band, at its true sample rate");
    }

    public void Dispose() => _spectrum.Dispose();

    private static ArgumentException Refusal(int id, string fault) => new($"Waveform {id} {fault}.");

    /// <summary>
    /// Scales the gains to 1 where the SNR is densest, and gives the bins around there that are not faint.
    /// </summary>
    private (int First, int Last)? FindBand()
    {
        int anchor = 0;
        for (int k = 0; k < _gains.Length; k++)
        {
            Complex<double> bin = _spectrum.Bins[_firstBin + k];
            double size = Math.Sqrt(bin.Real * bin.Real + bin.Imaginary * bin.Imaginary);
            _gains[k] = size * _grid.Frequencies[k] * Math.Sqrt(_grid.CubeRoots[k]);
            _angles[k] = Math.Atan2(bin.Imaginary, bin.Real);
            anchor = Density(k) > Density(anchor) ? k : anchor;
        }

        if (!(Density(anchor) > 0))
            return null;

        TensorPrimitives.Divide(_gains, _gains[anchor], _gains);
        int first = anchor, last = anchor;
        while (first > 0 && _gains[first - 1] >= FaintestGain)
            first--;
        while (last + 1 < _gains.Length && _gains[last + 1] >= FaintestGain)
            last++;
        for (int k = first + 1; k <= last; k++)
            _angles[k] -= Math.Tau * Math.Round((_angles[k] - _angles[k - 1] - _spectrum.MiddleStep) / Math.Tau);
        return last - first >= 2 * TabulatedWaveform.FewestNodes
            && _grid.Frequencies[last] > 1.01 * _grid.Frequencies[first] ? (first, last) : null;

        double Density(int k) => _gains[k] * _gains[k] * _weights[k] * _grid.Frequencies[k];
    }

    /// <summary>
    /// Starts from the phases at the nodes. Then, with the tables' phase taken out, the spectrum varies slowly, and
    /// its mean around each node gives that node's gain and phase error, free of the ripple that leakage adds.
    /// </summary>
    private TabulatedWaveform Fit(int first, int last)
    {
        double start = _grid.Frequencies[first], end = _grid.Frequencies[last];
        int nodes = Math.Max(TabulatedWaveform.FewestNodes, (int)(NodesPerOctave * Math.Log2(end / start)) + 1);
        double[] gains = new double[nodes], phases = new double[nodes];
        for (int j = 0; j < nodes; j++)
        {
            double bin = first + start * (Math.Pow(end / start, j / (nodes - 1.0)) - 1) / _spectrum.Spacing;
            int k = Math.Min((int)bin, last - 1);
            phases[j] = -double.Lerp(_angles[k], _angles[k + 1], bin - k);
        }

        for (int pass = 0; pass < Refinements; pass++)
        {
            var tables = new TabulatedWaveform(start, end, gains, phases);
            tables.Phase(_grid, _tablePhases.AsSpan(0, last + 1));
            var sums = new (double Real, double Imaginary, double Weight)[nodes];
            for (int k = first; k <= last; k++)
            {
                double x = Math.Clamp(tables.Position(_grid, k), 0, nodes - 1);
                int j = Math.Min((int)x, nodes - 2);
                (double sine, double cosine) = Math.SinCos(_angles[k] + _tablePhases[k]);
                Add(ref sums[j], j + 1 - x, _gains[k] * cosine, _gains[k] * sine);
                Add(ref sums[j + 1], x - j, _gains[k] * cosine, _gains[k] * sine);
            }

            for (int j = 0; j < nodes; j++)
            {
                gains[j] = double.Hypot(sums[j].Real, sums[j].Imaginary) / sums[j].Weight;
                phases[j] -= Math.Atan2(sums[j].Imaginary, sums[j].Real);
            }
        }

        return new TabulatedWaveform(start, end, gains, phases);

        static void Add(ref (double Real, double Imaginary, double Weight) sum, double weight, double re, double im) =>
            sum = (sum.Real + weight * re, sum.Imaginary + weight * im, sum.Weight + weight);
    }

    /// <summary>The overlap of the samples with tables that end at bin <paramref name="last"/>.</summary>
    private double Match(TabulatedWaveform tables, int last)
    {
        tables.Phase(_grid, _tablePhases);
        tables.Gains(_grid, _tableGains);
        double shared = 0, sampled = 0, tabulated = 0;
        for (int k = 0; k < _gains.Length; k++)
        {
            double gain = k <= last ? _tableGains[k] : 0;
            shared += _weights[k] * _gains[k] * gain * Math.Cos(_angles[k] + _tablePhases[k]);
            sampled += _weights[k] * _gains[k] * _gains[k];
            tabulated += _weights[k] * gain * gain;
        }

        return shared / Math.Sqrt(sampled) / Math.Sqrt(tabulated);
    }
}
