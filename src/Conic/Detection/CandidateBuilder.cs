namespace Conic;

/// <summary>Follows up a segment that passed the threshold, and reports it. Serves one thread.</summary>
internal sealed class CandidateBuilder
{
    private readonly ConicBank _bank;
    private readonly Identifier _identifier;
    private readonly bool _ranksRaw;

    /// <summary>Prepares the options' rule, with the sums of an earlier builder if there are any.</summary>
    public CandidateBuilder(ConicBank bank, DetectorOptions options, float[] weights, HalfSums? halves)
    {
        (_bank, _ranksRaw) = (bank.Inner, options.Statistic == DetectionStatistic.Max);
        _identifier = new Identifier(
            bank.Scheme, options.FollowUpGroups, options.Identification, options.FollowUpLevel ?? 0,
            options.SignalDimensions, weights);
        if (options.Identification == IdentificationRule.Bisection)
            Halves = halves ?? new HalfSums(_bank);
    }

    /// <summary>The sums that bisection needs, which other builders can share.</summary>
    public HalfSums? Halves { get; }

    /// <inheritdoc cref="Identifier.LoudGroupCount"/>
    public int LoudGroupCount => _identifier.LoudGroupCount;

    /// <summary>The candidate in one row of a batch. Its templates go to the components, if there is room.</summary>
    public Candidate Build(
        in ProjectedBatches batch, BatchStatistics statistics, int row, float statistic,
        Span<SignalComponent> components)
    {
        var members = new BankMembers(_bank, Halves, batch.Current.Slice(row * _bank.Length, _bank.Length));
        (int template, int group, int evaluations) = statistics.IsRanked
            ? _identifier.IdentifyAmong(statistics.Ranking(row), members)
            : _identifier.Identify(statistics.All(row), members);

        // A label that was only read has no x_n yet.
        SignalComponent best = _identifier.Components[0];
        best = _identifier.EvaluatesNothing ? best with { Snr = members.Of(template) } : best;
        double power = (double)best.Snr * best.Snr;
        foreach (SignalComponent other in _identifier.Components[1..])
            power += (double)other.Snr * other.Snr;
        if (!components.IsEmpty)
        {
            _identifier.Components.CopyTo(components);
            components[0] = best;
        }

        (int loudest, float level) = statistics.Loudest(row);
        return new Candidate
        {
            Segment = batch.First + row,
            TemplateId = template,
            Group = group,
            Statistic = statistic,
            Snr = best.Snr,
            DetectionSnr = _ranksRaw ? (float)(level / _bank.ConicNorms[loudest]) : level,
            IdentifiedSnr = (float)Math.Sqrt(power),
            Evaluations = evaluations,
        };
    }
}
