namespace Conic;

/// <summary>Weighs compression against detection for a bank of orthogonal templates, before any is built.</summary>
/// <remarks>Similar templates that are grouped together lose far less than this. Measure such a bank instead.</remarks>
public sealed class Planner
{
    private readonly int _templateCount;
    private readonly double _snr;
    private readonly double _falseAlarmRate;

    /// <summary>Works out every setting.</summary>
    /// <param name="templateCount">The number of templates, N: from 1 to 2³⁰.</param>
    /// <param name="snr">The signal's SNR, ρ, which is positive.</param>
    /// <param name="falseAlarmRate">The probability P_F that a segment of noise passes: from 1e-100 to 0.5.</param>
    public Planner(int templateCount, double snr, double falseAlarmRate)
    {
        Scheme.CheckTemplateCount(templateCount);
        if (!(snr > 0 && double.IsFinite(snr)))
            throw new ArgumentOutOfRangeException(nameof(snr), $"The SNR must be positive and finite, not {snr}.");
        if (falseAlarmRate is not (>= 1e-100 and <= 0.5))
        {
            string remedy = falseAlarmRate > 1 && snr < 1 ? " Swap it with the SNR." : "";
            throw new ArgumentOutOfRangeException(
                nameof(falseAlarmRate),
                $"The false-alarm rate must be from 1e-100 to 0.5, not {falseAlarmRate:g}.{remedy}");
        }

        (_templateCount, _snr, _falseAlarmRate) = (templateCount, snr, falseAlarmRate);
        Schemes = [.. Partitions().Concat(Bases()).Concat(Binomials()).OrderByDescending(plan => plan.GroupCount)];
    }

    /// <summary>Partitions by powers of two, and the base, binary and binomial schemes that fit. M falls.</summary>
    public IReadOnlyList<PlannedScheme> Schemes { get; }

    /// <summary>The fewest conic templates that keep a detection rate, among the settings and all partitions.</summary>
    /// <param name="detectionRate">The least probability P_D, above 0 and below 1.</param>
    /// <returns>Null if no scheme reaches the rate.</returns>
    public PlannedScheme? Strongest(double detectionRate)
    {
        if (detectionRate is not (> 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(detectionRate), $"The detection rate must be between 0 and 1, not {detectionRate}.");
        }

        // The most even partition into M groups, for the least M that keeps the rate.
        int tooFew = 0, enough = _templateCount;
        while (enough - tooFew > 1)
        {
            int groups = tooFew + ((enough - tooFew) / 2);
            if (Partition(Share(groups)).DetectionRate >= detectionRate)
                enough = groups;
            else
                tooFew = groups;
        }

        return Schemes.Append(Partition(Share(enough)))
            .Where(plan => plan.DetectionRate >= detectionRate)
            .MinBy(plan => (plan.GroupCount, -plan.DetectionRate));
    }

    private int Share(int parts) => ((_templateCount - 1) / parts) + 1;

    private IEnumerable<PlannedScheme> Partitions()
    {
        for (int size = 1; size < _templateCount; size *= 2)
            yield return Partition(size);
        yield return Partition(_templateCount);
    }

    /// <summary>A short last group is counted as a full one.</summary>
    private PlannedScheme Partition(int size)
    {
        var maximum = new MaxDistribution(Share(size), size);
        return Plan(
            $"partition:{size}", Share(size), maximum.ThresholdSnr(_falseAlarmRate),
            maximum.DetectionRate(_falseAlarmRate, _snr), isExact: _templateCount % size == 0);
    }

    private IEnumerable<PlannedScheme> Bases()
    {
        for (int digits = 2; 1L << digits <= _templateCount + 1L; digits++)
        {
            // Groups of different digits have the correlation 1/B, and those of one digit none: take the mean.
            int radix = (int)Math.Round(Math.Pow(_templateCount, 1.0 / digits));
            double correlation = (digits - 1.0) / ((radix * digits) - 1);
            if (Math.Pow(radix, digits) == _templateCount)
                yield return Overlapping(new BaseStructure(radix, digits), correlation, digits);
            if ((1L << digits) - 1 == _templateCount)
                yield return Binary(digits);
        }
    }

    /// <summary>Of R and M − R, which give the same N and M, the smaller detects better.</summary>
    private IEnumerable<PlannedScheme> Binomials()
    {
        for (int chosen = 2; BinomialStructure.Choose(2 * chosen, chosen) <= _templateCount; chosen++)
        {
            int sets = 2 * chosen;
            while (BinomialStructure.Choose(sets, chosen) < _templateCount)
                sets++;
            if (BinomialStructure.Choose(sets, chosen) == _templateCount)
                yield return Overlapping(new BinomialStructure(sets, chosen), (chosen - 1.0) / (sets - 1), chosen);
        }
    }

    private PlannedScheme Overlapping(RuledStructure rule, double correlation, int groupsPerTemplate)
    {
        var maximum = new CorrelatedMax(rule.GroupCount, correlation);
        double level = maximum.Threshold(_falseAlarmRate);
        double rate = maximum.Above(level, groupsPerTemplate, _snr / Math.Sqrt(rule.GroupSize));
        return Plan(rule.Name, rule.GroupCount, level, rate, isExact: rule is BinomialStructure);
    }

    /// <summary>The mean over labels, which are in as many groups as they have bits set.</summary>
    private PlannedScheme Binary(int bits)
    {
        var maximum = new CorrelatedMax(bits, correlation: 0.5);
        double level = maximum.Threshold(_falseAlarmRate), shift = _snr / Math.Sqrt(1 << (bits - 1));
        double found = Enumerable.Range(1, bits)
            .Sum(set => BinomialStructure.Choose(bits, set) * maximum.Above(level, set, shift));
        return Plan("binary", bits, level, found / _templateCount, isExact: true);
    }

    private PlannedScheme Plan(string name, int groups, double thresholdSnr, double rate, bool isExact) =>
        new(name, groups, 1 - ((double)groups / _templateCount), thresholdSnr, rate, isExact);
}
