using Conic.Kernels;

namespace Conic.Search;

/// <summary>
/// Filters templates one by one at the full rate: the flat method, and the way through loud stretches.
/// </summary>
internal sealed class MemberScan(
    ReferenceOutput output, RatioSampler sampler, LaneCorrelator correlator, FollowUp followUp, SearchPlan plan)
    : IDisposable
{
    private readonly WindowGrid _grid = sampler.Grid;
    private readonly BlockResponse _interpolator = new(sampler.Grid.Bins, plan.Fft);
    private readonly int _rows = RowsFor(plan, sampler.Grid);
    private readonly AlignedBuffer<Complex<float>> _filters =
        new(RowsFor(plan, sampler.Grid) * RowLength(sampler.Grid));

    /// <summary>
    /// Filters a family of the flat method, in which every group is one template, along the whole segment.
    /// </summary>
    public void Scan(ReadOnlySpan<Group> singles)
    {
        for (; !singles.IsEmpty; singles = singles[Math.Min(_rows, singles.Length)..])
        {
            int count = Math.Min(_rows, singles.Length);
            for (int row = 0; row < count; row++)
                Prepare(singles[row].Members[0], row);
            for (int batch = 0; batch < output.Batches; batch++)
            {
                for (int row = 0; row < count; row++)
                    Filter(singles[row].Members[0], row, batch);
            }
        }
    }

    public void ScanBatch(ReadOnlySpan<Member> members, int batch)
    {
        foreach (Member member in members)
        {
            Prepare(member, row: 0);
            Filter(member, row: 0, batch);
        }
    }

    public void Dispose()
    {
        _interpolator.Dispose();
        _filters.Dispose();
    }

    /// <summary>
    /// Enough templates to share the cost of cutting each batch into blocks, in the third-level cache.
    /// </summary>
    private static int RowsFor(SearchPlan plan, WindowGrid grid) =>
        plan.Bank.Options.Method == SearchMethod.Flat ? (1 << 20) / RowLength(grid) : 1;

    private static int RowLength(WindowGrid grid) => grid.Bins + grid.BlockBins;

    private Span<Complex<float>> Ratio(int row) => _filters.Slice(row * RowLength(_grid), _grid.Bins);

    private Span<Complex<float>> Response(int row) =>
        _filters.Slice(row * RowLength(_grid) + _grid.Bins, _grid.BlockBins);

    private void Prepare(in Member member, int row)
    {
        sampler.Sample(member, Ratio(row));
        _interpolator.Interpolate(Ratio(row), 1, Response(row));
    }

    /// <summary>Climbs those peaks of one batch that may be the loudest around.</summary>
    private void Filter(in Member member, int row, int batch)
    {
        output.Load(batch, _grid.BlockBins);
        TemplateMeasure measure = plan.Measures[member.TemplateId];
        float gate = measure.FlatGate(plan.Threshold);
        ReadOnlySpan<LoudSample> loud = correlator.Correlate(output.Blocks, 0, Response(row), gate * gate);
        (int cellLength, int cell, double best) = (_grid.Rate / 2, -1, 0);
        foreach (int index in new LeadingPeaks(loud, cellLength, measure))
        {
            (cell, best) = (index / cellLength, index / cellLength == cell ? best : plan.Threshold);
            if (batch * output.BatchStep + index is var centre && centre < output.Samples)
                best = Math.Max(best, followUp.LookAtMember(centre, member, Ratio(row), floor: best));
        }
    }
}
