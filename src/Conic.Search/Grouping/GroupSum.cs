using System.Numerics.Tensors;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>One group's ratios and their weighted sum, and what that sum keeps. Serves one thread at a time.</summary>
internal sealed class GroupSum(RatioSampler sampler, GateRule gates) : IDisposable
{
    // A peak lies anywhere within half a sample of the nearest. Gauss–Legendre nodes, on alternate sides.
    private static readonly float[] Offsets = [0.0347f, -0.1650f, 0.3350f, -0.4653f];
    private static readonly float[] OffsetWeights = [0.1739f, 0.3261f, 0.3261f, 0.1739f];

    private readonly WindowGrid _grid = sampler.Grid;
    private readonly LaggedSpectrum _lagged = new(sampler.Grid.Bins);
    private readonly Complex<float>[] _sum = new Complex<float>[sampler.Grid.Bins];
    private readonly Complex<float>[] _weighted = new Complex<float>[sampler.Grid.Bins];
    private readonly float[] _powerBelow = new float[sampler.Grid.Bins + 1];
    private Complex<float>[] _rows = [];
    private float[] _kept = [];
    private int _count, _bins;

    public RatioSampler Sampler => sampler;

    /// <summary>The weighted sum of the ratios, on all bins, of which the loaded ones are set.</summary>
    public ReadOnlySpan<Complex<float>> Sum => _sum;

    /// <summary>The sum times each bin's power: its plain product with a ratio is their noise-weighted one.</summary>
    public ReadOnlySpan<Complex<float>> Weighted => _weighted.AsSpan(0, _bins);

    public Span<Complex<float>> Row(int member) => _rows.AsSpan(member * _bins, _bins);

    /// <summary>The share of a member's SNR that the last assessed filter keeps, at the member's peak.</summary>
    public float Kept(int member) => _kept[member * LaggedSpectrum.Lags];

    /// <summary>Makes the members' ratios on the lowest <paramref name="bins"/>, and sums them.</summary>
    public void Load(ReadOnlySpan<Member> members, int bins)
    {
        (_count, _bins) = (members.Length, bins);
        if (_kept.Length < _count * LaggedSpectrum.Lags)
            _kept = new float[2 * _count * LaggedSpectrum.Lags];
        if (_rows.Length < _count * bins)
            _rows = new Complex<float>[2 * _count * bins];
        for (int i = 0; i < _count; i++)
            sampler.Sample(members[i], Row(i));
        Add(members);
    }

    /// <summary>Sums the loaded rows again, with the members' present weights.</summary>
    public void Add(ReadOnlySpan<Member> members)
    {
        Array.Clear(_sum);
        for (int i = 0; i < _count; i++)
            RowSum.Add(ComplexSpan.Parts(Row(i)), members[i].Weight, ComplexSpan.Parts(_sum.AsSpan(0, _bins)));

        float below = 0;
        float[] powers = _grid.BinPowers;
        for (int k = 0; k < _bins; k++)
        {
            _weighted[k] = _sum[k] * powers[k];
            _powerBelow[k + 1] = below += _sum[k].SquaredMagnitude * powers[k];
        }
    }

    /// <summary>
    /// Cuts the sum to its strongest band of <paramref name="filterBins"/>, sampled at that band's rate.
    /// </summary>
    public Assessment Assess(int filterBins)
    {
        int width = filterBins / WindowGrid.WindowsPerBlock, first = StrongestBand(width);
        float norm = MathF.Sqrt(_powerBelow[first + width] - _powerBelow[first]);
        Span<float> shifts = stackalloc float[LaggedSpectrum.Lags];
        TensorPrimitives.Divide(Offsets, width, shifts);
        _lagged.SetShifts(shifts, width);
        _lagged.Load(_weighted.AsSpan(first, width));

        Span<float> kept = _kept.AsSpan(0, _count * LaggedSpectrum.Lags), histogram = stackalloc float[GateRule.Angles];
        _lagged.Powers(_rows.AsSpan(first), _bins, kept);
        for (int i = 0; i < kept.Length; i++)
        {
            kept[i] = MathF.Sqrt(kept[i]) / norm;
            GateRule.Count(kept[i], OffsetWeights[i % LaggedSpectrum.Lags] / _count, histogram);
        }

        double gate = gates.Gate(histogram);
        return new Assessment(first, norm, gate, CostModel.Group(_grid, _count, filterBins, gate));
    }

    public void Dispose() => _lagged.Dispose();

    private int StrongestBand(int width)
    {
        int best = 0;
        for (int first = 1; first + width <= _bins; first++)
        {
            if (_powerBelow[first + width] - _powerBelow[first] > _powerBelow[best + width] - _powerBelow[best])
                best = first;
        }

        return best;
    }
}
